import { byId, html, rebuild, setText } from './dom.js';
import { post } from './server.js';
import { failureWords, problemItems, say } from './shell.js';

const readingMs = 700;
const nothing = { street: '', fromNode: 0, toNode: 0, until: '', reopen: false, dryRun: false };

export async function reopenStreet(street) {
  await post('api/street', { ...nothing, street, reopen: true }).then(
    (answer) => say(answer.message), (error) => say(failureWords(error), true));
}

/**
 * Wires up the dialog that closes a whole street. It first asks whom that would strand, and closes only what the
 * operator has been shown. Returns a function that opens it for the street of a way.
 */
export function setUpStreetClosing(campus) {
  const [dialog, form, name] = [byId('closing'), byId('closing-form'), byId('closing-street')];
  const names = [...new Set(campus.links.filter((link) => link.drivable && link.street).map((link) => link.street))];
  byId('street-names').append(...names.sort().map((value) => html('option', { value })));
  /** The link that stands for a street with no name. */
  let link = null;
  /** The request whose consequences are on show. */
  let shown = null;

  const request = () => ({
    ...nothing,
    ...(link ? { fromNode: link.from, toNode: link.to } : { street: name.value }),
    until: `${byId('closing-day').value} ${byId('closing-time').value}`.trim(),
  });

  function show(asked, message, problems, action = 'Check') {
    shown = asked && JSON.stringify(asked);
    setText(byId('closing-summary'), message);
    rebuild(byId('closing-warnings'), problems, problemItems);
    setText(byId('closing-submit'), action);
  }

  async function submit() {
    const asked = request();
    const dryRun = JSON.stringify(asked) !== shown;
    try {
      const { message, warnings } = await post('api/street', { ...asked, dryRun });
      if (!dryRun) {
        dialog.close();
        say([message, ...warnings].join(' '), warnings.length > 0);
      } else if (JSON.stringify(asked) === JSON.stringify(request())) {
        const problems = warnings.map((text) => ({ level: 'warn', text }));
        const [calm, action] = warnings.length ? ['', 'Close it anyway'] : [' It strands nobody.', 'Close it'];
        show(asked, message + calm, problems, action);
        // The button has a new meaning, which a double click must not reach.
        byId('closing-submit').setAttribute('aria-disabled', 'true');
        setTimeout(() => byId('closing-submit').removeAttribute('aria-disabled'), readingMs);
      }
    } catch (error) {
      show(null, '', [{ level: 'error', text: failureWords(error) }]);
    }
  }

  function open(way) {
    const along = way?.links.find((each) => each.drivable);
    link = along && !along.street ? along : null;
    form.reset();
    name.value = link ? `The street by nodes ${link.from} and ${link.to}` : along?.street ?? '';
    name.readOnly = Boolean(link);
    byId('closing-time').required = false;
    show(null, names.length || way ? '' : 'This map names no streets. Select a link on the map instead.', []);
    dialog.showModal();
  }

  form.addEventListener('input', () => {
    byId('closing-time').required = byId('closing-day').value !== '';
    show(null, '', []);
  });
  form.addEventListener('submit', (event) => {
    event.preventDefault();
    if (!byId('closing-submit').hasAttribute('aria-disabled')) {
      submit();
    }
  });
  byId('close-street').addEventListener('click', () => open(null));
  return open;
}

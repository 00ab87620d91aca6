// What the pages for staff and on board have around their content: the theme button, the token, lost
// connections and commands' answers.
import { Campus } from './campus.js';
import { byId, html, setText } from './dom.js';
import { duration } from './format.js';
import { icon } from './icons.js';
import { Refusal, get, pause, poll, post, useToken } from './server.js';

const campusPatienceMs = 30000;

const banner = html('p', { class: 'banner', role: 'alert' });
const toast = html('p', { class: 'toast', role: 'status' });
const tokenInput = html('input', { type: 'password', id: 'token', autocomplete: 'current-password', required: '' });
const tokenHint = html('p', { class: 'muted', role: 'status' });
const signIn = html('dialog', { class: 'card sign-in', 'aria-labelledby': 'sign-in-title' },
  html('form', { submit: submitToken },
    html('h2', { id: 'sign-in-title' }, 'This page needs a token'),
    tokenHint,
    html('label', { for: 'token' }, 'Token'),
    tokenInput,
    html('button', { class: 'button primary' }, 'Open')));
let toastTimer;
let heardMs;
let settings;

function submitToken(event) {
  event.preventDefault();
  useToken(tokenInput.value);
  tokenInput.select();
}

function showFailure(error, peer) {
  document.body.classList.add('offline');
  if (error.status === 401) {
    setText(tokenHint, localStorage.getItem('token')
      ? 'That token is not accepted.'
      : `It is in the file that the ${peer}’s ${settings}.token_file names.`);
    if (!signIn.open) {
      signIn.showModal();
    }
    return;
  }
  setText(banner, `No answer from the ${peer}. Trying again.`);
  banner.dataset.age = heardMs ? ` What you see is ${duration((Date.now() - heardMs) / 1000)} old.` : '';
}

export function say(text, failed = false) {
  toast.textContent = text;
  toast.classList.toggle('failed', failed);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => toast.replaceChildren(), Math.max(failed ? 10000 : 4000, 80 * text.length));
}

export const failureWords = (error) =>
  error instanceof Refusal ? error.message : 'No answer came, so that may not have been done.';

/** Sends a command, shows the answer and resolves to whether it was done. */
export async function command(path, body, { quiet = false } = {}) {
  try {
    const answer = await post(path, body);
    say(quiet ? '' : answer);
    return true;
  } catch (error) {
    say(failureWords(error), true);
    return false;
  }
}

/** Sets the page up, and resolves to the campus once the node gives it. `prefix` starts its settings' names. */
export async function open(peer, prefix = 'dashboard') {
  settings = prefix;
  document.body.append(banner, toast, signIn);
  document.querySelectorAll('[data-dismiss]').forEach((button) =>
    button.addEventListener('click', () => button.closest('dialog').close()));
  byId('theme').append(icon('theme'));
  byId('theme').addEventListener('click', () => dispatchEvent(new Event('themetoggle')));
  for (;;) {
    try {
      return new Campus(await get('api/campus', campusPatienceMs), prefix === 'dashboard' ? 'node' : 'stop');
    } catch (error) {
      showFailure(error, peer);
      await pause(1000);
    }
  }
}

/** Follows the node's state. If another node, map or program answers, the page starts afresh. */
export function follow(peer, campus, path, periodMs, show) {
  poll(() => path, periodMs, (state) => {
    if (state.edition !== campus.edition) {
      location.reload();
      return;
    }
    heardMs = Date.now();
    document.body.classList.remove('offline');
    setText(banner, '');
    signIn.close();
    show(state);
  }, (error) => showFailure(error, peer));
}

export const problemItems = (problems) => problems.map((problem) =>
  html('li', { class: `problem ${problem.level}` }, icon('alert'), html('span', {}, problem.text)));

import { byId, setText } from './dom.js';
import { distance, sentence } from './format.js';
import { PartyInput } from './party.js';
import { PlaceList } from './place-list.js';
import { ask } from './rider-link.js';
import { Refusal, refresh } from './server.js';

const questions = { from: 'Where are you?', to: 'Where to?' };
const tries = 3;
const shortWalkM = 20;
const signReachM = 25;
const byName = new Intl.Collator('en', { numeric: true });

const randomKey = () => Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => (256 + byte).toString(16)
  .slice(1)).join('');

/** A sign gives a stop's id and where that was. If the map has since given the id to another node, it is no stop. */
function stopOfSign(text, campus) {
  const [id, x, y] = /^-?\d+(_-?\d+_-?\d+)?$/.test(text) ? text.split('_').map(Number) : [];
  const node = campus.byId.get(id);
  return node && (x === undefined || Math.hypot(node.at[0] - x, node.at[1] - y) <= signReachM) ? node : null;
}

/** Where from, where to and how many. `called(ticket)` follows a call that a shuttle has taken. */
export class CallForm {
  #places = { from: null, to: null };
  /** The end that is being picked, if either is. */
  #picking = null;
  #party = new PartyInput();
  /** The last call that got no answer. Sent again unchanged, it cannot bring a second shuttle. */
  #unanswered = null;
  #sending = false;

  constructor(campus, scene, called) {
    this.campus = campus;
    this.scene = scene;
    this.called = called;
    const served = campus.nodes.filter((node) => node.served);
    const named = served.some((node) => node.places.length) ? served.filter((node) => node.places.length) : served;
    this.all = named.flatMap(({ id }) => campus.placesAt(id)).sort((a, b) => byName.compare(a.name, b.name));
    this.list = new PlaceList(campus, {
      label: 'Search places', pick: (place) => this.#pick(place), search: (text) => ask('api/search', { text }),
    });
    byId('picker').append(...this.list.elements);
    byId('party').replaceWith(this.#party.element);
    for (const end of ['from', 'to']) {
      byId(end).addEventListener('click', () => this.#startPicking(end));
    }
    byId('back').addEventListener('click', () => this.#pick(null));
    byId('picker').addEventListener('keydown', (event) => event.key === 'Escape' && this.#pick(null));
    byId('call').addEventListener('click', () => this.#submit());
    scene.map.onPick = (point) => {
      const tappable = served.flatMap(({ id, places }) => [campus.placesAt(id)[0], ...places]
        .map((place, i) => i ? place : { ...place, at: campus.byId.get(id).at }));
      const place = this.#picking && campus.nodeNear(point, 44 / scene.map.viewport.scale, tappable);
      if (place) {
        this.#pick(place);
      }
    };
  }

  /** Shows the form. `stop` is the text of a sign's link, if the rider came by one. */
  open(stop) {
    const node = stopOfSign(stop ?? '', this.campus);
    if (node?.served) {
      this.#places.from = { ...this.campus.asPlace(node.id), name: this.campus.stopName(node.id) };
    } else if (stop !== null) {
      this.#places.from = null;
    }
    this.#picking = null;
    this.#complain(stop === null || node?.served ? '' : 'That sign is out of date. Please choose where you are.');
    this.#show();
  }

  close() {
    this.#picking = null;
    byId('form').hidden = byId('picker').hidden = true;
  }

  /** The place that was chosen for one end, if that is at this stop. The service knows only the stop. */
  chosen(end, node) {
    const place = this.#places[end];
    return place?.node === node && place.kind !== 'node' ? place.name : null;
  }

  /** Forgets the last trip, once it has been made. */
  clear() {
    this.#places = { from: null, to: null };
  }

  #complain(text) {
    setText(byId('complaint'), text);
  }

  #startPicking(end) {
    this.#picking = end;
    this.list.clear();
    this.list.offer(this.all);
    setText(byId('question'), questions[end]);
    this.#show();
    byId('question').focus();
  }

  #pick(place) {
    const end = this.#picking;
    this.#places[end] = place ?? this.#places[end];
    this.#picking = null;
    this.#complain('');
    this.#show();
    byId(end).focus();
  }

  #show() {
    byId('form').hidden = this.#picking !== null;
    byId('picker').hidden = this.#picking === null;
    for (const [end, place] of Object.entries(this.#places)) {
      const far = place?.walkM >= shortWalkM;
      setText(byId(end).querySelector('strong'), place ? sentence(place.name) : 'Choose a place');
      setText(byId(end).querySelector('small'), far ? `Its stop is ${distance(place.walkM)} away on foot.` : '');
      byId(end).classList.toggle('empty', !place);
    }
    const { from, to } = this.#places;
    this.scene.show({ from: from?.node, to: to?.node, whole: this.#picking !== null || !from || !to });
  }

  async #submit() {
    const { from, to } = this.#places;
    if (!from || !to) {
      this.#complain(from ? 'Choose where you are going.' : 'Choose where you are.');
      byId(from ? 'to' : 'from').focus();
    } else if (!this.#sending) {
      this.#setSending(true);
      await this.#call({ from: from.node, to: to.node, ...this.#party.value });
      this.#setSending(false);
    }
  }

  #setSending(sending) {
    this.#sending = sending;
    setText(byId('call'), sending ? 'Finding a shuttle…' : 'Call a shuttle');
    byId('call').setAttribute('aria-disabled', `${sending}`);
  }

  async #call(trip) {
    const asked = JSON.stringify(trip);
    const key = this.#unanswered?.asked === asked ? this.#unanswered.key : randomKey();
    this.#unanswered = null;
    this.#complain('');
    for (let tried = 0; tried < tries; tried++) {
      try {
        this.called((await ask('api/call', { key, ...trip })).ticket);
        return;
      } catch (error) {
        if (error instanceof Refusal) {
          this.#complain(error.message);
          refresh();
          return;
        }
        await new Promise((resolve) => setTimeout(resolve, 1000));
      }
    }
    this.#unanswered = { asked, key };
    this.#complain('No answer came, so do not count on a shuttle. Check your connection, and try again.');
  }
}

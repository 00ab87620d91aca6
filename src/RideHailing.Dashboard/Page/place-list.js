import { html, rebuild, setText } from './dom.js';
import { counted, distance, sentence } from './format.js';
import { searchAsTyped } from './place-search.js';

const mostListed = 60;
const shortWalkM = 20;

/** A search box over a list of the places that shuttles serve. */
export class PlaceList {
  #offered = null;
  /** What the search box matches, or null if the node did not answer. */
  #found = [];
  #list = html('ul', { id: 'destinations', class: 'places' });
  #summary = html('p', { class: 'unseen', role: 'status' });

  /** `noteOf(place)` is shown beside its name. `search` is as for `searchAsTyped`. */
  constructor(campus, { label, pick, noteOf = (_place) => '', search = undefined }) {
    this.campus = campus;
    this.pick = pick;
    this.noteOf = noteOf;
    this.input = html('input', {
      type: 'search', class: 'search', placeholder: 'Search, or tap the map', 'aria-label': label, autocomplete: 'off',
    });
    this.elements = [this.input, this.#list, this.#summary];
    searchAsTyped(this.input, campus, (places) => {
      this.#found = places;
      this.#show();
    }, search);
  }

  /** Starts afresh, with nothing typed and nothing offered. */
  clear() {
    this.input.value = '';
    this.#found = [];
    this.offer(null);
  }

  /** The places to list while nothing is typed. */
  offer(places) {
    this.#offered = places;
    this.#show();
  }

  #item(place) {
    const walk = place.walkM < shortWalkM ? [] : [html('small', {}, `${distance(place.walkM)} on foot from its stop`)];
    return html('li', {}, html('button', { type: 'button', click: () => this.pick(place) },
      html('strong', {}, sentence(this.campus.title(place))),
      html('span', { class: 'muted' }, this.noteOf(place), ...walk)));
  }

  #show() {
    const searching = this.input.value.trim() !== '';
    const listed = !this.#offered ? [] : searching ? this.#found ?? [] : this.#offered;
    const served = listed.filter(({ node }) => this.campus.byId.get(node).served);
    const matches = served.slice(0, mostListed);
    const none = this.#found ? 'No place matches.' : 'The search got no answer. Type again.';
    const empty = !this.#offered ? '' : searching ? none : 'No place can be reached from here.';
    const note = !matches.length ? empty : served.length > matches.length ? 'Search to find the rest.' : '';
    rebuild(this.#list, [matches, note], () =>
      [...matches.map((place) => this.#item(place)), ...(note ? [html('li', { class: 'muted' }, note)] : [])]);
    setText(this.#summary, !searching ? '' : matches.length ? `${counted(matches.length, 'place')} found.` : none);
  }
}

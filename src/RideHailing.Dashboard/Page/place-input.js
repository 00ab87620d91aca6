import { html } from './dom.js';
import { nodeIdIn, searchAsTyped } from './place-search.js';

let made = 0;

/** Fills a box's list of suggestions as someone types. */
export function suggestPlaces(input, list, campus) {
  // A browser offers only the options that hold the typed text, so each is labelled with it.
  searchAsTyped(input, campus, (found) => list.replaceChildren(...(found ?? []).map((place) => {
    const [value, typed] = [campus.title(place), input.value];
    return html('option', value.toLowerCase().includes(typed.toLowerCase()) ? { value } : { value, label: typed });
  })));
}

/** A labelled box for a place's name or a node's id. `value()` is what to tell the node, which finds the stop. */
export function placeInput(label, campus) {
  const list = html('datalist', { id: `suggestions-${++made}` });
  const input = html('input', {
    list: list.id, required: '', maxlength: 200, autocomplete: 'off', placeholder: 'A place, or a node’s id',
  });
  suggestPlaces(input, list, campus);
  return {
    element: html('div', {}, html('label', { class: 'entry' }, html('span', {}, label), input), list),
    value() {
      const text = input.value.trim();
      const isName = campus.places.some((place) => place.name === text);
      return `${isName ? text : nodeIdIn(text) ?? text}`;
    },
  };
}

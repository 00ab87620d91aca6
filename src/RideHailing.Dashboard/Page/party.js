import { html, setText } from './dom.js';
import { icon } from './icons.js';

/** A party in words, such as "2 people, one in a wheelchair". */
export function partyWords({ people, wheelchair }) {
  const who = people === 1 ? '1 person' : `${people} people`;
  return !wheelchair ? who : `${who}${people === 1 ? '' : ', one'} in a wheelchair`;
}

/** A shuttle's empty places in words. */
export function roomWords({ seats, seatsLeft, spaces, spacesLeft }) {
  const part = (left, all, noun) => `${left} of ${all} ${noun}${all === 1 ? '' : 's'}`;
  const wheelchairs = spaces ? ` and ${part(spacesLeft, spaces, 'wheelchair space')}` : '';
  return `${part(seatsLeft, seats, 'seat')}${wheelchairs} free`;
}

/** Asks how many travel, and whether one is in a wheelchair. */
export class PartyInput {
  #people = 1;
  #room = { seatsLeft: 60, spacesLeft: 1 };
  #count = html('output', { 'aria-label': 'People' });
  #box = html('input', { type: 'checkbox', change: () => this.#set(this.#people) });
  #wheelchair = html('label', {}, this.#box, 'Wheelchair');
  #fewer = html('button', { type: 'button', 'aria-label': 'Fewer people', click: () => this.#set(this.#people - 1) });
  #more = html('button', { type: 'button', 'aria-label': 'More people', click: () => this.#set(this.#people + 1) });

  constructor() {
    this.#fewer.append(icon('minus'));
    this.#more.append(icon('plus'));
    this.element = html('div', { class: 'party', role: 'group', 'aria-label': 'How many' },
      html('div', { class: 'stepper' }, this.#fewer, this.#count, this.#more), this.#wheelchair);
    this.reset();
  }

  get value() {
    return { people: this.#people, wheelchair: this.#box.checked };
  }

  reset() {
    this.#box.checked = false;
    this.#set(1);
  }

  /** Offers only what fits a shuttle's empty places. */
  limit(room) {
    this.#room = room;
    this.#wheelchair.hidden = !room.spacesLeft;
    this.#box.checked &&= room.spacesLeft > 0;
    this.#set(this.#people);
  }

  #set(people) {
    const most = Math.max(1, this.#room.seatsLeft + Number(this.#box.checked));
    this.#people = Math.max(1, Math.min(most, people));
    setText(this.#count, partyWords({ people: this.#people, wheelchair: false }));
    this.#fewer.setAttribute('aria-disabled', `${this.#people === 1}`);
    this.#more.setAttribute('aria-disabled', `${this.#people === most}`);
  }
}

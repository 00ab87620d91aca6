import { byId, html, setText } from './dom.js';
import { duration } from './format.js';
import { PartyInput } from './party.js';
import { placeInput } from './place-input.js';
import { post } from './server.js';
import { failureWords } from './shell.js';

/** Wires up the dialog that books a ride for someone who has phoned. */
export function setUpBooking(campus) {
  const [from, to] = [placeInput('From', campus), placeInput('To', campus)];
  const party = new PartyInput();
  const [form, answer, submit] = [byId('booking-form'), byId('booking-answer'), byId('booking-submit')];
  let sending = false;
  form.prepend(from.element, to.element, party.element);

  function clear() {
    form.reset();
    party.reset();
  }

  byId('book').addEventListener('click', () => {
    clear();
    answer.replaceChildren();
    byId('booking').showModal();
  });
  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    if (sending) {
      return;
    }
    sending = true;
    answer.replaceChildren();
    setText(submit, 'Finding a shuttle…');
    try {
      const ride = await post('api/book', { fromPlace: from.value(), toPlace: to.value(), ...party.value });
      const when = ride.inS === null ? '' : ` Pick-up in about ${duration(ride.inS)}.`;
      const words = `Booked. ${ride.message}${when} They get off at ${campus.stopName(ride.to)}.`;
      answer.replaceChildren(html('p', { class: 'problem good' }, words));
      // An empty form cannot book the same ride twice.
      clear();
    } catch (error) {
      answer.replaceChildren(html('p', { class: 'problem error' }, failureWords(error)));
    }
    setText(submit, 'Book');
    sending = false;
  });
}

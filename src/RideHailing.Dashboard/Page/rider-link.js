// The rider's page's link to its node. It sends no token, and puts nothing of the rider's in an address.
import { Refusal } from './server.js';

const patienceMs = 12000;

/** Posts the body, or gets if there is none. Resolves to the answer: data, or else a sentence. */
export async function ask(path, body, withinMs = patienceMs) {
  const abort = new AbortController();
  setTimeout(() => abort.abort(), withinMs);
  const response = await fetch(path, {
    method: body ? 'POST' : 'GET',
    headers: body ? { 'Content-Type': 'application/json' } : {},
    body: JSON.stringify(body),
    signal: abort.signal,
  });
  const [type, text] = [response.headers.get('Content-Type') ?? '', await response.text()];
  if (response.ok) {
    return type.startsWith('application/json') ? JSON.parse(text) : text.trim();
  }
  // Anything else is a proxy's page or a timeout, which says nothing of what the node did.
  const isOurs = response.status < 500 && type.startsWith('text/plain');
  throw isOurs ? new Refusal(response.status, text.trim()) : new Error(`HTTP ${response.status}`);
}

/** What follows the #, which a browser sends to nobody. */
export const inLink = (name) => new URLSearchParams(location.hash.slice(1)).get(name);

/** The ticket of the ride that this phone waits for, so that a closed tab or a second scan does not lose it. */
export const kept = {
  get: () => stored('ticket'),
  set: (ticket) => store('ticket', ticket),
  drop: (ticket) => stored('ticket') === ticket && store('ticket', null),
};

// A browser may forbid storage, and the link alone will do.
function stored(name) {
  try {
    return localStorage.getItem(name);
  } catch {
    return null;
  }
}

function store(name, value) {
  try {
    localStorage[value === null ? 'removeItem' : 'setItem'](name, value);
  } catch {
    // As above.
  }
}

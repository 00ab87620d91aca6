// The page's link to its node. It polls, so a hidden or closed page costs the node nothing.

// Stale guidance must not pass for fresh, so a silent node is given up on soon.
const queryPatienceMs = 4000;
const commandPatienceMs = 12000;
const wakers = new Set();

export class Refusal extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function useToken(token) {
  // A header can hold nothing else, and neither can a token.
  localStorage.setItem('token', token.replace(/[^!-~]/g, ''));
  refresh();
}

async function send(path, patienceMs, command) {
  const token = localStorage.getItem('token');
  const abort = new AbortController();
  setTimeout(() => abort.abort(), patienceMs);
  const response = await fetch(path, {
    method: command ? 'POST' : 'GET',
    headers: {
      ...(token && { Authorization: `Bearer ${token}` }),
      ...(command && { 'Content-Type': 'application/json' }),
    },
    body: JSON.stringify(command),
    signal: abort.signal,
  });
  if (!response.ok) {
    throw new Refusal(response.status, (await response.text()).trim());
  }
  return response;
}

export const get = async (path, patienceMs = queryPatienceMs) => (await send(path, patienceMs)).json();

/** Resolves to the node's answer: data, or else a sentence. */
export async function post(path, command) {
  try {
    const response = await send(path, commandPatienceMs, command);
    const text = await response.text();
    return response.headers.get('Content-Type')?.startsWith('application/json') ? JSON.parse(text) : text.trim();
  } finally {
    refresh();
  }
}

/** Makes every poll ask again now. */
export function refresh() {
  wakers.forEach((wake) => wake());
}

export function pause(ms) {
  return new Promise((resolve) => {
    const timer = setTimeout(wake, ms);
    function wake() {
      clearTimeout(timer);
      wakers.delete(wake);
      resolve(undefined);
    }
    wakers.add(wake);
  });
}

/** Asks for ever, one request at a time. `pathOf` may return null for nothing to ask. */
export async function poll(pathOf, periodMs, show, fail = (_error) => {}) {
  for (;;) {
    const path = document.hidden ? null : pathOf();
    if (path) {
      // A fault in showing one answer is reported, and does not end the polling.
      await get(path).then((answer) => path === pathOf() && show(answer), fail).catch(console.error);
    }
    await pause(periodMs);
  }
}

document.addEventListener('visibilitychange', refresh);

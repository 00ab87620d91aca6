import { get } from './server.js';

const longestText = 200;

const byQuery = (text) => get(`api/places?${new URLSearchParams({ q: text })}`);

/** The id in a text such as "12", "node 12" or "Main Street (12)", or else null. */
export function nodeIdIn(text) {
  const id = /^(?:node |stop )?(\d+)$|\((\d+)\)$/i.exec(text);
  return id && Number(id[1] ?? id[2]);
}

/**
 * What a text may mean, the best first: the node with that id, and then the places and named nodes that the server
 * finds. Each has a `name`, a `node` id and a `kind`.
 */
export async function findPlaces(text, campus, search = byQuery) {
  const wanted = [...text.trim()].slice(0, longestText).join('');
  const node = campus.byId.get(nodeIdIn(wanted));
  const found = await search(wanted);
  const others = found.filter((each) => each.kind !== 'node' || each.node !== node?.id);
  return node ? [campus.asPlace(node.id), ...others] : others;
}

/**
 * Searches as someone types, and shows only the answer to what the box holds now. `show` gets null on a failure, and
 * `search(text)` asks the node.
 */
export function searchAsTyped(input, campus, show, search = byQuery) {
  input.addEventListener('input', async () => {
    const text = input.value;
    const found = text.trim() ? await findPlaces(text, campus, search).catch(() => null) : [];
    if (input.value === text) {
      show(found);
    }
  });
}

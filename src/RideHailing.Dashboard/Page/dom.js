// Everything reaches the page as text nodes and attributes. The content security policy forbids parsing strings.

/** @returns {any} */
export const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else {
      element.setAttribute(name, value);
    }
  }
  element.append(...children);
  return element;
}

/** An element. An attribute whose value is a function is a listener for the event of that name. */
export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Writing only what has changed spares layout, screen readers and the user's selection. */
export function setText(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

const builtFrom = new WeakMap();

/** Rebuilds an element's children, but only when the data differs from the last time. */
export function rebuild(element, data, build) {
  const key = JSON.stringify(data);
  if (builtFrom.get(element) !== key) {
    builtFrom.set(element, key);
    element.replaceChildren(...build(data));
  }
}

/** Keeps one lasting row for each named item, in order, so that focus survives an update. */
export class Rows {
  rows = new Map();

  /** `create(name)` returns `{ element, update(item) }`. */
  constructor(parent, create) {
    this.parent = parent;
    this.create = create;
  }

  show(items) {
    const names = new Set(items.map((item) => item.name));
    for (const [name, row] of this.rows) {
      if (!names.has(name)) {
        row.element.remove();
        this.rows.delete(name);
      }
    }
    items.forEach((item, index) => {
      const row = this.rows.get(item.name) ?? this.create(item.name);
      this.rows.set(item.name, row);
      if (this.parent.children[index] !== row.element) {
        this.parent.insertBefore(row.element, this.parent.children[index] ?? null);
      }
      row.update(item);
    });
  }
}

// Builds elements. Strings become text nodes, so no name from a file is ever read as markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {...(Node | string)} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [type]
 * @returns {T}
 */
export function byId(id, type) {
  const element = document.getElementById(id);
  if (!(element instanceof (type ?? HTMLElement))) {
    throw new Error(`The page has no fitting element #${id}.`);
  }
  return /** @type {T} */ (element);
}

/**
 * Leaves unchanged text alone, so that a screen reader does not repeat it and a selection stays.
 * @param {string} id
 * @param {string} text
 */
export function setText(id, text) {
  if (byId(id).textContent !== text) {
    byId(id).textContent = text;
  }
}

/**
 * Replaces the children if they differ, and keeps the keyboard's focus on the element with the same `data-key`.
 * @param {HTMLElement} parent
 * @param {Element[]} children
 */
export function update(parent, children) {
  if (children.length === parent.children.length && children.every((c, i) => c.isEqualNode(parent.children[i]))) {
    return;
  }
  const key = parent.contains(document.activeElement) && document.activeElement?.getAttribute("data-key");
  parent.replaceChildren(...children);
  const focused = key && parent.querySelector(`[data-key="${CSS.escape(key)}"]`);
  if (focused instanceof HTMLElement) {
    focused.focus({ preventScroll: true });
  }
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

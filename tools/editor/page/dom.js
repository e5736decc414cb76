/** Making elements. Strings only ever become text, never markup. */

/** @typedef {Record<string, string | number | boolean | undefined>} Attributes */
/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) node.setAttribute(name, String(value));
  }
  for (const child of children) if (child) node.append(child);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {string} id An input, a select, a text area, a button or a field set. */
export const control = (id) => /** @type {HTMLInputElement} */ (byId(id));
/** @param {string} id */
export const dialog = (id) => /** @type {HTMLDialogElement} */ (byId(id));

/** @param {(string | false | null | undefined)[]} names */
export const classes = (...names) => names.filter(Boolean).join(" ");

/**
 * @param {string} label
 * @param {() => void} action
 */
export function button(label, action) {
  const node = html("button", {}, label);
  node.addEventListener("click", action);
  return node;
}

/**
 * @param {HTMLElement} node
 * @param {boolean} isPressed
 */
export function press(node, isPressed) {
  node.setAttribute("aria-pressed", String(isPressed));
}

/**
 * Leaves alone what the user is still typing.
 * @param {HTMLInputElement} input
 * @param {string} value
 */
export function showValue(input, value) {
  if (input.dataset.typing === undefined) input.value = value;
}

addEventListener("input", ({ target }) => {
  if (target instanceof HTMLInputElement && target.type !== "range") target.dataset.typing = "";
});
for (const type of ["change", "focusout"]) {
  addEventListener(
    type,
    ({ target }) => {
      if (target instanceof HTMLInputElement) delete target.dataset.typing;
    },
    true,
  );
}

/** @type {WeakMap<HTMLElement, string>} */
const signatures = new WeakMap();

/**
 * Makes a container's children anew only if `data` has changed, so that focus, a drag and a
 * selection of text outlast the other updates.
 * @param {HTMLElement} container
 * @param {unknown} data
 * @param {() => Node[]} make
 */
export function rebuild(container, data, make) {
  const signature = JSON.stringify(data);
  if (signatures.get(container) === signature) return;
  signatures.set(container, signature);
  const children = document.createDocumentFragment();
  for (const child of make()) children.append(child);
  container.replaceChildren(children);
}

/**
 * Fills a row of buttons of which one is pressed.
 * @param {HTMLElement} container
 * @param {string[]} labels
 * @param {number} pressed
 * @param {(index: number) => void} choose
 */
export function showChoice(container, labels, pressed, choose) {
  rebuild(container, labels, () =>
    labels.map((label, index) => button(label, () => choose(index))),
  );
  container.querySelectorAll("button").forEach((node, index) => press(node, index === pressed));
}

/**
 * @param {string} id
 * @param {[value: string, label: string][]} options
 */
export function showOptions(id, options) {
  rebuild(byId(id), options, () =>
    options.map(([value, label]) => html("option", { value }, label)),
  );
}

/**
 * @param {string} id
 * @param {[name: string, value: string][]} figures
 */
export function showFigures(id, figures) {
  rebuild(byId(id), figures, () =>
    figures.map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))),
  );
}

// Small helpers for the document. Text only ever goes in as text.

/**
 * @template {HTMLElement} [Type=HTMLElement]
 * @param {string} id
 * @param {new () => Type} [type]
 * @returns {Type}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof (type ?? HTMLElement))) throw new Error(`the page has no #${id}`);
  return /** @type {Type} */ (found);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {...(Node | string)} children
 */
export function make(tag, properties, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/**
 * The value of the radio button that is on.
 * @param {string} groupId
 */
export function chosenIn(groupId) {
  return [...byId(groupId).querySelectorAll("input")].find((input) => input.checked)?.value ?? "";
}

/**
 * @param {string} groupId
 * @param {string} value
 */
export function chooseIn(groupId, value) {
  for (const input of byId(groupId).querySelectorAll("input"))
    input.checked = input.value === value;
}

/**
 * For the eye only: a canvas premultiplies, so nothing is ever read back from one.
 * @param {HTMLCanvasElement} canvas
 * @param {import("./types.js").Size & import("./types.js").Bytes} picture
 */
export function draw(canvas, { width, height, bytes }) {
  Object.assign(canvas, { width, height });
  const pixels = new ImageData(new Uint8ClampedArray(bytes.buffer), width, height);
  canvas.getContext("2d")?.putImageData(pixels, 0, 0);
}

// The large picture: channels, zoom, and the value under the pointer.
import { byId, chosenIn, draw } from "./dom.js";

/** @import {Picture} from "./types.js" */

const ZOOMS = [1 / 64, 1 / 32, 1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64];
const MARGIN_PIXELS = 25; // the stage's padding on both sides, and one for rounding

/**
 * An opaque copy of the colour alone, or of one channel as grey.
 * @param {Uint8Array} rgba
 * @param {string} channels
 */
function isolate(rgba, channels) {
  const [r, g, b] = [...channels.padEnd(3, channels)].map((letter) => "rgba".indexOf(letter));
  const shown = new Uint8Array(rgba.length);
  for (let at = 0; at < rgba.length; at += 4) {
    shown[at] = rgba[at + r];
    shown[at + 1] = rgba[at + g];
    shown[at + 2] = rgba[at + b];
    shown[at + 3] = 255;
  }
  return shown;
}

export class Viewer {
  #stage = byId("stage");
  #canvas = byId("picture", HTMLCanvasElement);
  /** @type {Picture | undefined} */
  #picture;
  #zoom = 1;
  #fits = true;

  constructor() {
    const chequer = byId("chequer", HTMLInputElement);
    chequer.onchange = () => this.#canvas.classList.toggle("chequered", chequer.checked);
    byId("channels").onchange = () => this.#draw();
    new ResizeObserver(() => this.#layOut()).observe(byId("frame"));

    /** @type {[id: string, keys: string[], action: () => void][]} */
    const actions = [
      ["zoom-in", ["+", "="], () => this.#step(1)],
      ["zoom-out", ["-"], () => this.#step(-1)],
      ["zoom-level", ["1"], () => this.#zoomTo(1)],
      ["zoom-fit", ["0"], () => this.fit()],
    ];
    for (const [id, , action] of actions) byId(id).onclick = action;
    byId("viewer").onkeydown = ({ key, ctrlKey, metaKey }) => {
      if (!ctrlKey && !metaKey) actions.find(([, keys]) => keys.includes(key))?.[2]();
    };
    this.#followPointer();
  }

  #followPointer() {
    const canvas = this.#canvas;
    canvas.onpointerdown = ({ pointerId }) => canvas.setPointerCapture(pointerId);
    canvas.onpointerleave = () => (byId("pixel").textContent = "");
    canvas.onpointermove = (event) => {
      if (event.buttons === 1) this.#stage.scrollBy(-event.movementX, -event.movementY);
      this.#showPixel(event);
    };
    this.#stage.onwheel = (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      const zoom = this.#zoom * 2 ** (-Math.max(-50, Math.min(50, event.deltaY)) / 100);
      this.#zoomTo(Math.max(ZOOMS[0], Math.min(Math.max(...ZOOMS), zoom)), event);
    };
  }

  /** @param {Picture | undefined} picture */
  show(picture) {
    this.#picture = picture;
    this.#canvas.hidden = !picture;
    byId("pixel").textContent = "";
    this.#draw();
    this.#layOut();
  }

  fit() {
    this.#fits = true;
    this.#layOut();
  }

  #draw() {
    if (!this.#picture) return;
    const channels = chosenIn("channels");
    const { bytes } = this.#picture;
    draw(this.#canvas, {
      ...this.#picture,
      bytes: channels === "rgba" ? bytes : isolate(bytes, channels),
    });
  }

  #layOut() {
    if (!this.#picture) return;
    const { width, height } = this.#picture;
    if (this.#fits) {
      const { offsetWidth, offsetHeight } = this.#stage;
      const most = Math.min(
        (offsetWidth - MARGIN_PIXELS) / width,
        (offsetHeight - MARGIN_PIXELS) / height,
      );
      // A whole number keeps all pixels of a small picture the same size.
      this.#zoom = most >= 2 ? Math.min(Math.floor(most), Math.max(...ZOOMS)) : most;
    }
    this.#canvas.style.width = `${Math.max(1, width * this.#zoom)}px`;
    this.#canvas.style.height = `${Math.max(1, height * this.#zoom)}px`;
    this.#canvas.classList.toggle("enlarged", this.#zoom >= 2 || Number.isInteger(this.#zoom));
    byId("zoom-level").textContent = `${Math.round(this.#zoom * 100)}%`;
    byId("zoom-fit").setAttribute("aria-pressed", String(this.#fits));
  }

  /** @param {1 | -1} direction */
  #step(direction) {
    const ahead = ZOOMS.filter((zoom) => (zoom - this.#zoom) * direction > 0);
    this.#zoomTo(ahead.at(direction > 0 ? 0 : -1) ?? this.#zoom);
  }

  /**
   * @param {number} zoom
   * @param {{x: number, y: number}} [fixed] The point that stays; by default the middle.
   */
  #zoomTo(zoom, fixed) {
    const stage = this.#stage.getBoundingClientRect();
    const { x, y } = fixed ?? { x: stage.x + stage.width / 2, y: stage.y + stage.height / 2 };
    const before = this.#canvas.getBoundingClientRect();
    this.#fits = false;
    this.#zoom = zoom;
    this.#layOut();
    const after = this.#canvas.getBoundingClientRect();
    this.#stage.scrollBy(
      after.x + ((x - before.x) / before.width) * after.width - x,
      after.y + ((y - before.y) / before.height) * after.height - y,
    );
  }

  /** @param {PointerEvent} event */
  #showPixel({ clientX, clientY }) {
    if (!this.#picture) return;
    const { width, height, bytes } = this.#picture;
    const box = this.#canvas.getBoundingClientRect();
    const x = Math.floor((clientX - box.x) / this.#zoom);
    const y = Math.floor((clientY - box.y) / this.#zoom);
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    const at = (y * width + x) * 4;
    const values = [...bytes.subarray(at, at + 4)].map((value) => String(value).padStart(3));
    byId("pixel").textContent = `${x}, ${y}  RGBA ${values.join(" ")}`;
  }
}

// The thumbnails: a container's textures, or the detector's candidates.
import { byId, draw, make } from "./dom.js";
import { track } from "./status.js";

/** @import {Candidate, Contents, Picture, Settings} from "./types.js" */

/**
 * @typedef {object} Card
 * @property {string} title
 * @property {string[]} lines
 * @property {Settings} settings
 * @property {string} [name] What sets its file's name apart from the others'.
 * @property {string} [format]
 * @property {string[]} [doubts]
 * @property {boolean} [needsPalette]
 */

const THUMBNAIL_PIXELS = 136;

/**
 * @param {Contents} contents
 * @returns {Card[]}
 */
export function textureCards({ textures }) {
  const isOnly = textures.length === 1;
  return textures.flatMap(({ name, format, width, height, sprites, needsPalette }, index) => [
    {
      title: name || `Texture ${index}`,
      lines: [`${width} × ${height}`, format || "unknown format"],
      settings: /** @type {Settings} */ (isOnly ? {} : { index: String(index) }),
      name: isOnly ? "" : name || String(index),
      format,
      needsPalette: Boolean(needsPalette),
    },
    ...(isOnly ? sprites : []).map((sprite, place) => ({
      title: `Sub-image ${place}`,
      lines: [`${sprite.width} × ${sprite.height}`],
      settings: { sprite: String(place) },
      name: String(place),
    })),
  ]);
}

/**
 * @param {Candidate[]} candidates
 * @returns {Card[]}
 */
export function candidateCards(candidates) {
  return candidates.map(({ confidence, settings, doubts }) => {
    const { layout, format, width, height, offset, ...rest } = settings;
    const others = Object.entries({ offset, ...rest })
      .filter(([name, value]) => value !== (/^(mips|layers|depth)$/.test(name) ? "1" : "0"))
      .map(([name, value]) => `${name.replace("-", " ")} ${value}`);
    const percent = Math.round(confidence * 100) || "under 1";
    return {
      title: `${format} on ${layout}`,
      lines: [`${width} × ${height} · ${percent}%`, others.join(", ")],
      settings,
      doubts,
    };
  });
}

export class Gallery {
  /** @type {{card: Card, input: HTMLInputElement, canvas: HTMLCanvasElement}[]} */
  #items = [];
  #round = 0;
  #decode;
  #onChoose;

  /**
   * @param {(card: Card, settings: Settings) => Promise<Picture>} decode
   * @param {(card: Card) => void} onChoose
   */
  constructor(decode, onChoose) {
    this.#decode = decode;
    this.#onChoose = onChoose;
  }

  get chosen() {
    return this.#items.find(({ input }) => input.checked)?.card;
  }

  /**
   * @param {string} title
   * @param {Card[]} cards
   * @param {string} [note]
   */
  fill(title, cards, note = "") {
    byId("gallery-title").textContent = title;
    byId("gallery-note").textContent = note;
    byId("gallery").replaceChildren();
    this.#items = cards.map((card) => {
      const onchange = () => this.#onChoose(card);
      const input = make("input", { type: "radio", name: "card", onchange });
      const canvas = make("canvas", { className: "chequered", width: 1, height: 1 });
      const lines = card.lines.map((line) => make("span", { className: "note" }, line));
      const words = make("span", {}, make("bdi", {}, card.title), ...lines);
      const whole = [card.title, ...card.lines].join("\n").trim();
      byId("gallery").append(
        make("label", { className: "card", title: whole }, input, canvas, words),
      );
      return { card, input, canvas };
    });
  }

  /** @param {number} index Or -1 for none. */
  mark(index) {
    this.#items.forEach(({ input }, place) => (input.checked = place === index));
  }

  /** One at a time, so that the large picture never waits behind them all. */
  drawThumbnails() {
    const round = ++this.#round;
    const items = this.#items;
    const drawAll = async () => {
      for (const { card, canvas } of items) {
        const settings = { thumbnail: String(THUMBNAIL_PIXELS) };
        // One that fails stays empty, and says why when it is chosen.
        const picture = await this.#decode(card, settings).catch(() => undefined);
        if (round !== this.#round || items !== this.#items) return;
        if (!picture) continue;
        draw(canvas, picture);
        canvas.classList.toggle("small", Math.max(picture.width, picture.height) <= 64);
      }
    };
    track(drawAll());
  }
}

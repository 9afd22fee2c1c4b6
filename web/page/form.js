// The settings of a dump. A control that is out of sight has no value.
import { byId, make } from "./dom.js";

/** @import {Catalogue, Format, Settings} from "./types.js" */

const form = byId("settings", HTMLFormElement);
const paletteFields = byId("palette-fields", HTMLFieldSetElement);

function controls() {
  return [...form.elements].filter(
    (each) => each instanceof HTMLInputElement || each instanceof HTMLSelectElement,
  );
}

/** @param {string} name */
function control(name) {
  return /** @type {HTMLInputElement | HTMLSelectElement} */ (form.elements.namedItem(name));
}

/**
 * In groups of one size, as a dump's length tells that much.
 * @param {Format[]} formats
 */
function formatOptions(formats) {
  /** @param {Format} format */
  const groupOf = ({ bits, pixels, colours }) => {
    if (colours) return "With a palette";
    return pixels > 1 ? "Blocks" : `${bits} bits a pixel`;
  };
  /** @param {Format} format */
  const rank = ({ bits, pixels, colours }) => (pixels > 1 ? 0 : colours ? 1 : bits);
  const sorted = [...formats].sort((a, b) => rank(a) - rank(b));
  return [...new Set(sorted.map(groupOf))].map((label) => {
    const members = sorted.filter((format) => groupOf(format) === label);
    return make("optgroup", { label }, ...members.map(optionFor));
  });
}

/** @param {{name: string, summary: string}} entry */
function optionFor({ name, summary }) {
  return make("option", { value: name, title: summary, defaultSelected: name === "rgba8" }, name);
}

/**
 * Arrow keys for a field that may hold hex, which a number input cannot.
 * @param {KeyboardEvent} event
 */
function step(event) {
  const input = event.target;
  const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  if (!direction || !(input instanceof HTMLInputElement) || !("steps" in input.dataset)) return;
  event.preventDefault();
  const value = Math.max(0, (Number(input.value) || 0) + direction * (event.shiftKey ? 16 : 1));
  input.value = /^0x/i.test(input.value) ? `0x${value.toString(16)}` : String(value);
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

export class Form {
  #catalogue;

  /**
   * @param {Catalogue} catalogue
   * @param {(name: string) => void} onChange
   */
  constructor(catalogue, onChange) {
    this.#catalogue = catalogue;
    const { layouts, formats } = catalogue;
    control("layout").append(...layouts.map(optionFor));
    control("format").append(...formatOptions(formats));
    control("palette-format").append(...formatOptions(formats.filter((each) => each.isEntry)));
    form.onsubmit = (event) => event.preventDefault();
    form.addEventListener("keydown", step);
    form.oninput = (event) => {
      const { name } = /** @type {HTMLInputElement} */ (event.target);
      if (name === "layout") this.#showLayout();
      this.#showFormat();
      onChange(name);
    };
  }

  get layout() {
    return this.#catalogue.layouts.find(({ name }) => name === control("layout").value);
  }

  get #format() {
    return this.#catalogue.formats.find(({ name }) => name === control("format").value);
  }

  get isPaletted() {
    return !paletteFields.hidden;
  }

  #showLayout() {
    const options = Object.entries(this.layout?.options ?? {}).filter(([, all]) => all.length);
    byId("layout-options").replaceChildren(
      ...options.map(([name, values]) => {
        const choices = [new Option("default", ""), ...values.map((value) => new Option(value))];
        const title = name[0].toUpperCase() + name.slice(1).replace("-", " ");
        return make("label", { className: "half" }, title, make("select", { name }, ...choices));
      }),
    );
    const dialect = Object.entries(this.layout?.dialect ?? {});
    for (const option of form.querySelectorAll("option")) {
      if (!option.closest("optgroup")) continue;
      const local = dialect.find(([, { means }]) => means === option.value)?.[0];
      option.text = local ? `${option.value} (${this.layout?.name} ${local})` : option.value;
    }
    control("layout").title = this.layout?.summary ?? "";
    control("pattern").parentElement?.toggleAttribute("hidden", !this.layout?.takesPattern);
  }

  #showFormat() {
    const format = this.#format;
    control("format").title = format?.summary ?? "";
    paletteFields.hidden = !format?.colours;
  }

  /** @returns {Settings} */
  read() {
    const entries = controls()
      .filter((each) => !each.closest("form [hidden]"))
      .filter((each) => each.type !== "checkbox" || each.matches(":checked"))
      .map((each) => [each.name, each.value.trim()]);
    return Object.fromEntries(entries);
  }

  /**
   * What is left out goes back to its default, but the palette and the pattern stay.
   * @param {Settings} settings
   */
  write(settings) {
    control("layout").value = settings.layout;
    this.#showLayout();
    for (const each of controls()) {
      const value = settings[each.name] ?? "";
      if (each instanceof HTMLInputElement && each.type === "checkbox") each.checked = value !== "";
      else if (value || !/^(palette|pattern)/.test(each.name)) each.value = value;
    }
    this.#showFormat();
    // A setting that changes the picture is never hidden.
    const more = byId("more", HTMLDetailsElement);
    more.open ||= controls().some((each) => more.contains(each) && Number(settings[each.name]) > 0);
  }

  /** @param {string | undefined} name Of the palette file, if there is one. */
  offerPalette(name) {
    const option = byId("palette-option", HTMLOptionElement);
    option.disabled = !name;
    option.text = name ?? "another file";
    control("palette").value = name ? "file" : "own";
    control("palette-offset").value = "";
  }

  /** Changes to the paletted format of the same size, and says whether there is one. */
  readAsIndices() {
    const { formats } = this.#catalogue;
    const paletted = formats.find(({ colours, bits }) => colours && bits === this.#format?.bits);
    if (paletted) control("format").value = paletted.name;
    this.#showFormat();
    return this.isPaletted;
  }

  reset() {
    form.reset();
    byId("more", HTMLDetailsElement).open = false;
    this.offerPalette(undefined);
  }
}

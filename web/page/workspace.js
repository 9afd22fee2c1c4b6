// The open file: how it is read, what is in view, and what is saved from it or put into it.
import { flagsFor, pathWord, safeStem, splitName } from "./command.js";
import { byId, chooseIn, chosenIn, make } from "./dom.js";
import { Engine } from "./engine.js";
import { chosenPart, counted, listenForPart, resetPart, showFacts } from "./facts.js";
import { download } from "./files.js";
import { Form } from "./form.js";
import { candidateCards, Gallery, textureCards } from "./gallery.js";
import { showCommand } from "./shell.js";
import { about, alertWith, messageOf, track } from "./status.js";
import { Viewer } from "./viewer.js";

/** @import {Catalogue, Contents, NamedBytes, Settings} from "./types.js" */
/** @import {Card} from "./gallery.js" */

/**
 * @typedef {object} Patch
 * @property {NamedBytes} before
 * @property {string} picture Its name.
 * @property {string} request That it was made with, as JSON.
 */

/**
 * Something to look at while the detector works: the bytes as they lie, roughly square.
 * @param {number} size
 * @returns {Settings}
 */
function plainReading(size) {
  const width = 2 ** Math.min(10, Math.ceil(Math.log2(Math.max(1, size >> 2)) / 2));
  const height = Math.max(1, Math.min(1024, Math.floor(size / 4 / width)));
  return { layout: "linear", format: "rgba8", width: String(width), height: String(height) };
}

/**
 * @param {Uint8Array} before
 * @param {Uint8Array} after
 */
function describeChange(before, after) {
  if (before.length !== after.length) return "the file was packed again";
  let changed = 0;
  for (let i = 0; i < after.length; i++) if (before[i] !== after[i]) changed++;
  return changed ? `${counted(changed, "byte")} changed` : "no byte changed";
}

export class Workspace {
  #engine;
  #formats;
  #form;
  #gallery;
  #viewer = new Viewer();
  /** @type {NamedBytes} */
  #file = { name: "", bytes: new Uint8Array() };
  /** @type {Contents | undefined} */
  #contents;
  /** @type {Patch[]} */
  #patches = [];
  #paletteName = "";
  #isDump = false;
  /** @type {Engine | undefined} The one that is searching. */
  #detector;
  #searching = Promise.resolve();
  /** Whether the user has changed a setting since the search began. */
  #wasTouched = false;
  #isShown = false;
  #isStale = false;
  #isDrawing = false;

  /**
   * @param {Engine} engine
   * @param {Catalogue} catalogue
   */
  constructor(engine, catalogue) {
    this.#engine = engine;
    this.#formats = catalogue.formats;
    this.#form = new Form(catalogue, (name) => {
      if (["mips", "layers", "depth"].includes(name)) resetPart();
      if (!name.startsWith("palette")) this.#gallery.mark(-1);
      this.#wasTouched = true;
      this.#refresh();
    });
    this.#gallery = new Gallery(
      (card, more) => engine.ask("show", { ...this.#settingsOf(card), ...more }),
      (card) => this.#choose(card),
    );
    listenForPart(() => this.#refresh());
    byId("mode").onchange = () => this.#readAs(byId("as-dump", HTMLInputElement).checked);
    byId("search").onclick = () => this.#startSearch(this.#clues());
    byId("command-kind").onchange = () => this.#showCommand();
  }

  get isOpen() {
    return this.#file.name !== "";
  }

  /**
   * A file whose header does not open is read as a dump.
   * @param {NamedBytes} file
   * @param {{hasHeader: boolean, isSample?: boolean}} kind
   */
  async open(file, { hasHeader, isSample }) {
    this.#contents = await this.#engine.ask("textures", {}, { file: file.bytes }).catch((error) => {
      if (hasHeader) alertWith(`${file.name}: ${messageOf(error)}. It is read as a raw dump.`);
      return undefined;
    });
    this.#patches = [];
    this.#paletteName = "";
    this.#form.reset();
    this.#setFile(file);
    byId("welcome").hidden = true;
    byId("work").hidden = false;
    byId("mode").hidden = !this.#contents;
    byId("save-sample").hidden = !isSample;
    this.#readAs(!this.#contents);
  }

  /** @param {NamedBytes} palette */
  async usePalette({ name, bytes }) {
    if (!this.#isDump && !this.#contents?.textures.some((each) => each.needsPalette))
      throw new Error(`${name}: ${this.#file.name} has no use for a palette`);
    await about(name, this.#engine.ask("keep", {}, { palette: bytes }));
    await this.#awaitReading();
    this.#paletteName = name;
    this.#form.offerPalette(name);
    if (this.#isDump && !this.#form.isPaletted) {
      if (this.#form.readAsIndices()) this.#gallery.mark(-1);
      else alertWith(`${name}: it is kept until you choose a format that has a palette`);
    }
    this.#refresh();
    this.#gallery.drawThumbnails();
  }

  /** @param {"png" | "dds"} type */
  async save(type) {
    const name = this.#outputName(type);
    const { bytes } = await about(name, this.#engine.ask(type, this.#request(type)));
    download({ name, bytes });
  }

  saveFile() {
    download(this.#file);
  }

  /** @param {NamedBytes} picture */
  async putBack(picture) {
    await this.#awaitReading();
    const request = this.#request();
    const replacing = this.#engine.ask("replace", request, { picture: picture.bytes });
    const { bytes } = await about(picture.name, replacing);
    const name = this.#patchedName();
    this.#patches.push({
      before: this.#file,
      picture: picture.name,
      request: JSON.stringify(request),
    });
    chooseIn("command-kind", "replace");
    await this.#change({ name, bytes });
    byId("save-patched").focus();
  }

  async undo() {
    const patch = this.#patches.pop();
    if (patch) await this.#change(patch.before);
    if (!this.#patches.length) byId("put-back").focus();
  }

  /** @param {NamedBytes} file The same textures, with other pixels. */
  async #change(file) {
    await this.#engine.ask("keep", {}, { file: file.bytes });
    this.#setFile(file);
    this.#refresh();
    this.#gallery.drawThumbnails();
  }

  /** @param {NamedBytes} file */
  #setFile(file) {
    this.#file = file;
    document.title = `${file.name} – twizzle`;
    byId("file-name").textContent = file.name;
    const kind = this.#contents?.container ?? "no header";
    byId("file-facts").textContent = `${kind} · ${counted(file.bytes.length, "byte")}`;
    const patch = this.#patches.at(-1);
    byId("patched").hidden = !patch;
    byId("patch-note").textContent = patch
      ? `${patch.picture} is in: ${describeChange(patch.before.bytes, file.bytes)}.`
      : "";
  }

  /** @param {boolean} isDump */
  #readAs(isDump) {
    this.#isDump = isDump;
    byId(isDump ? "as-dump" : "as-container", HTMLInputElement).checked = true;
    byId("settings").hidden = byId("clues").hidden = !isDump;
    this.#detector?.stop();
    this.#detector = undefined;
    this.#viewer.show(undefined);
    this.#viewer.fit();
    showFacts(undefined);
    resetPart();
    if (isDump || !this.#contents) {
      this.#form.write(plainReading(this.#file.bytes.length));
      this.#startSearch({});
    } else {
      const count = this.#contents.textures.length;
      this.#gallery.fill(counted(count, "texture"), textureCards(this.#contents));
      this.#gallery.mark(0);
    }
    this.#refresh();
    this.#gallery.drawThumbnails();
  }

  #clues() {
    const kept = [...byId("clues").querySelectorAll("input")].filter((box) => box.checked);
    const names = kept.flatMap((box) => box.value.split(" "));
    /** @type {Settings} */
    const now = this.#form.read();
    now.offset ||= "0";
    return Object.fromEntries(Object.entries(now).filter(([name]) => names.includes(name)));
  }

  /** @param {Settings} clues */
  #startSearch(clues) {
    this.#searching = track(this.#search(clues));
  }

  /** What comes with a dump is meant for the best candidate, unless the user has set another. */
  async #awaitReading() {
    if (!this.#wasTouched) await this.#searching;
  }

  /**
   * In a worker of its own, so that the picture still follows the settings.
   * @param {Settings} clues
   */
  async #search(clues) {
    this.#detector?.stop();
    const detector = (this.#detector = new Engine());
    this.#wasTouched = false;
    this.#gallery.fill("Candidates", [], "Trying layouts, formats and sizes…");
    let note = "Nothing here looks like a texture. The file may be compressed.";
    const found = await detector.ask("detect", clues, { file: this.#file.bytes }).catch((error) => {
      note = `The search failed: ${messageOf(error)}.`;
      return { candidates: [] };
    });
    detector.stop();
    if (detector !== this.#detector) return;
    const cards = candidateCards(found.candidates);
    this.#gallery.fill("Candidates", cards, cards.length ? "" : note);
    if (cards.length && !this.#wasTouched) {
      this.#gallery.mark(0);
      this.#choose(cards[0]);
    }
    this.#gallery.drawThumbnails();
  }

  /** @param {Card} card */
  #choose(card) {
    if (this.#isDump) this.#form.write(card.settings);
    resetPart();
    this.#refresh();
  }

  /**
   * @param {Card | undefined} card
   * @returns {Settings}
   */
  #settingsOf(card) {
    if (!this.#isDump) {
      const hasPalette = card?.needsPalette && this.#paletteName;
      return { ...card?.settings, palette: hasPalette ? "file" : "" };
    }
    const now = Object.entries(this.#form.read());
    const lasting = now.filter(([name]) => /^(palette|pattern)/.test(name));
    return { ...Object.fromEntries(lasting), ...card?.settings };
  }

  /**
   * @param {string} [type] A DDS gets every mip and layer.
   * @returns {Settings}
   */
  #request(type) {
    const texture = this.#isDump ? this.#form.read() : this.#settingsOf(this.#gallery.chosen);
    return type === "dds" ? texture : { ...texture, ...chosenPart() };
  }

  /** Changes that come while a picture is being made are answered by one more. */
  #refresh() {
    this.#isStale = true;
    if (!this.#isDrawing) track(this.#draw());
  }

  async #draw() {
    this.#isDrawing = true;
    while (this.#isStale) {
      this.#isStale = false;
      let problem = "";
      try {
        const picture = await this.#engine.ask("show", this.#request());
        if (this.#isStale) continue;
        this.#viewer.show(picture);
        showFacts(picture);
      } catch (error) {
        if (this.#isStale) continue;
        problem = messageOf(error);
      }
      this.#showOutcome(problem);
    }
    this.#isDrawing = false;
  }

  /** @param {string} problem Empty if the picture is in view. */
  #showOutcome(problem) {
    this.#isShown = !problem;
    byId("problem").hidden = !problem;
    byId("problem").textContent = problem;
    if (problem) byId("facts").textContent = "";
    if (problem && !this.#isDump) {
      this.#viewer.show(undefined);
      showFacts(undefined);
    }
    const buttons = { png: "save-png", dds: "save-dds", replace: "put-back" };
    for (const [kind, id] of Object.entries(buttons))
      byId(id, HTMLButtonElement).disabled = !this.#canMake(kind);
    const card = this.#gallery.chosen;
    byId("choose-palette").hidden = !(this.#isDump ? this.#form.isPaletted : card?.needsPalette);
    const doubts = card?.doubts ?? [];
    byId("doubts").replaceChildren(...doubts.map((doubt) => make("li", {}, `In doubt: ${doubt}.`)));
    this.#showCommand();
  }

  /**
   * Blocks that this build cannot decode can still be copied into a DDS.
   * @param {string} kind
   */
  #canMake(kind) {
    const format = this.#isDump ? this.#form.read().format : this.#gallery.chosen?.format;
    const isUndecodable = this.#formats.some((each) => each.name === format && !each.canDecode);
    return this.#isShown || (kind === "dds" && isUndecodable);
  }

  /** @param {string} type */
  #outputName(type) {
    const { mip, layer } = this.#request(type);
    const parts = [
      splitName(this.#file.name)[0],
      this.#gallery.chosen?.name,
      Number(layer) && `layer${layer}`,
      Number(mip) && `mip${mip}`,
    ];
    const stem = parts.flatMap((part) => (part ? safeStem(part) : [])).join("_");
    const isInput = `${stem}.${type}`.toLowerCase() === this.#file.name.toLowerCase();
    return `${stem}${isInput ? "-export" : ""}.${type}`;
  }

  #patchedName() {
    const [stem, extension] = splitName(this.#file.name);
    return this.#patches.length ? this.#file.name : `${safeStem(stem)}-patched${extension}`;
  }

  #showCommand() {
    const kind = chosenIn("command-kind");
    if (!this.#canMake(kind)) return showCommand([]);
    const request = this.#request(kind);
    // While the place of the last patch is in view, the command is the one that makes that patch.
    const last = this.#patches.at(-1);
    const patch =
      kind === "replace" && last?.request === JSON.stringify(request) ? last : undefined;
    const input = (patch?.before ?? this.#file).name;
    const flags = flagsFor(request, {
      layout: this.#isDump ? this.#form.layout : undefined,
      palettePath: request.palette === "own" ? input : this.#paletteName,
    });
    // Without this, the flags would describe the DDS, as the file has a header of its own.
    if (kind === "dds" && this.#isDump && this.#contents) flags.push("--to-layout linear");
    const isReplace = kind === "replace";
    showCommand([
      isReplace ? "twizzle replace" : "twizzle convert",
      pathWord(input),
      ...(isReplace ? [pathWord(patch?.picture ?? this.#outputName("png"))] : []),
      ...flags,
      `-o ${pathWord(isReplace ? this.#patchedName() : this.#outputName(kind))}`,
    ]);
  }
}

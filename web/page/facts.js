// What the page says about the picture in view, and the choice of its mip and layer.
import { byId } from "./dom.js";

/** @import {Picture, Settings} from "./types.js" */

const FACES = ["+X", "−X", "+Y", "−Y", "+Z", "−Z"];
const mip = byId("mip", HTMLSelectElement);
const layer = byId("layer", HTMLSelectElement);

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Leaves a list that is right alone, as it may be open.
 * @param {HTMLSelectElement} select
 * @param {number} count
 * @param {(index: number) => string} nameOf
 */
function offer(select, count, nameOf) {
  const names = Array.from({ length: count }, (_, index) => nameOf(index));
  select.parentElement?.toggleAttribute("hidden", count < 2);
  if (names.join() === [...select.options].map(({ text }) => text).join()) return;
  const chosen = select.selectedIndex;
  select.replaceChildren(...names.map((name, index) => new Option(name, String(index))));
  select.selectedIndex = Math.max(0, Math.min(chosen, count - 1));
}

/** @param {Picture | undefined} picture */
export function showFacts(picture) {
  if (!picture) {
    byId("facts").textContent = "";
    for (const select of [mip, layer]) select.parentElement?.setAttribute("hidden", "");
    return;
  }
  const { width, height, settings, mips, layers, isCube, isVolume } = picture;
  const noun = isVolume ? "Slice" : isCube ? "Face" : "Layer";
  byId("facts").textContent = [
    `${width} × ${height} ${settings.format} on ${settings.layout}`,
    picture.isSrgb && "sRGB",
    mips > 1 && counted(mips, "mip"),
    layers > 1 && counted(layers, noun.toLowerCase()),
    counted(picture.size, "byte"),
  ]
    .filter(Boolean)
    .join(" · ");

  const sides = [settings.width, settings.height].map(Number);
  offer(mip, mips, (i) => `${i}: ${sides.map((side) => Math.max(1, side >> i)).join(" × ")}`);
  offer(layer, layers, (i) => (isCube ? `${i}: ${FACES[i % FACES.length]}` : String(i)));
  byId("layer-title").textContent = noun;
  layer.dataset.shrinks = isVolume ? "yes" : "";
}

/** @returns {Settings} */
export function chosenPart() {
  return { mip: mip.value, layer: layer.value };
}

export function resetPart() {
  mip.selectedIndex = layer.selectedIndex = 0;
}

/** @param {() => void} onChange */
export function listenForPart(onChange) {
  layer.onchange = onChange;
  mip.onchange = () => {
    // A volume's smaller mips have fewer slices.
    if (layer.dataset.shrinks) layer.selectedIndex = 0;
    onChange();
  };
}

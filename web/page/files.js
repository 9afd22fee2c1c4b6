// Files into and out of the page.
import { byId, make } from "./dom.js";

/** @import {NamedBytes} from "./types.js" */

// The engine has 4 GiB in all, for the file, its patched copy and the pictures.
const MOST_BYTES = 2 ** 30;

/**
 * @param {File} file
 * @returns {Promise<NamedBytes>}
 */
export async function read(file) {
  const { name, size } = file;
  if (size > MOST_BYTES) throw new Error(`${name}: the page takes up to 1 GiB; the command, more`);
  const buffer = await file.arrayBuffer().catch(() => {
    throw new Error(`${name}: it cannot be read (is it a folder?)`);
  });
  if (!buffer.byteLength) throw new Error(`${name}: the file is empty`);
  return { name, bytes: new Uint8Array(buffer) };
}

/** @param {NamedBytes} file */
export function download({ name, bytes }) {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Hands over what is chosen or dropped, with the id of the input that it is for. A drop on a button
 * counts as a choice made through that button.
 * @param {(files: File[], inputId: string) => void} take
 */
export function listenForFiles(take) {
  for (const button of document.querySelectorAll("button")) {
    if (!button.dataset.picks) continue;
    const input = byId(button.dataset.picks, HTMLInputElement);
    button.onclick = () => input.click();
    input.onchange = () => {
      if (input.files?.length) take([...input.files], input.id);
      input.value = ""; // so that the same file can be chosen again after an edit
    };
  }

  /** @param {DragEvent} event */
  function follow(event) {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    const isOver = event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget);
    document.body.classList.toggle("dragging", Boolean(isOver));
  }
  addEventListener("dragover", follow);
  addEventListener("dragleave", follow);
  addEventListener("drop", (event) => {
    follow(event);
    const button = event.target instanceof Element ? event.target.closest("button") : null;
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length) take(files, button?.dataset.picks ?? "open-input");
  });
}

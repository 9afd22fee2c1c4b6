// The panel that shows a command line, and copies it.
import { byId, make } from "./dom.js";

const command = byId("command");
const copy = byId("copy", HTMLButtonElement);

/** @param {string[]} phrases Quoted already. A line is broken only between them. */
export function showCommand(phrases) {
  const parts = phrases.flatMap((phrase) => [" ", make("span", {}, phrase)]);
  command.replaceChildren(...parts.slice(1));
  copy.disabled = !phrases.length;
  copy.textContent = "Copy";
}

copy.onclick = async () => {
  try {
    await navigator.clipboard.writeText(command.textContent ?? "");
    copy.textContent = "Copied";
  } catch {
    // Without HTTPS or localhost there is no clipboard for a page.
    getSelection()?.selectAllChildren(command);
    copy.textContent = "Press Ctrl+C";
  }
};

// Starts the engine, and sends each file and each press of a button to the workspace.
import { byId } from "./dom.js";
import { Engine } from "./engine.js";
import { listenForFiles, read } from "./files.js";
import { about, alertWith, track } from "./status.js";
import { Workspace } from "./workspace.js";

/** @import {NamedBytes} from "./types.js" */

const engine = new Engine();

async function start() {
  const catalogue = await about("The page cannot start", engine.ask("catalogue"));
  byId("known-layouts").textContent = catalogue.layouts.map(({ name }) => name).join(", ");
  byId("known-containers").textContent = catalogue.containers.join(", ");
  return new Workspace(engine, catalogue);
}

const starting = start();
let queue = track(starting);

/**
 * Actions take turns, so that a picture goes into the file that was dropped before it.
 * @param {(workspace: Workspace) => unknown} action
 */
function act(action) {
  const turn = queue.then(async () => {
    alertWith("");
    await action(await starting);
  });
  queue = track(turn);
}

/** @param {NamedBytes} file */
async function kindOf({ name, bytes }) {
  const { kind } = await about(name, engine.ask("identify", {}, { picture: bytes }));
  // These have no signature, or one that a dump may have by chance.
  if (kind === "unknown" && /\.(tga|bmp|jpe?g|gif|psd|webp)$/i.test(name)) return "picture";
  if (kind === "unknown" && /\.pal$/i.test(name)) return "palette";
  return kind;
}

/**
 * A texture, its palette and an edited picture may come together.
 * @param {Workspace} workspace
 * @param {File[]} files
 * @param {string} inputId
 */
async function take(workspace, files, inputId) {
  const meant = { "picture-input": "picture", "palette-input": "palette" }[inputId];
  /** @type {Map<string, {file: NamedBytes, kind: string}>} */
  const byRole = new Map();
  for (const each of files) {
    const file = await read(each);
    const kind = meant ?? (await kindOf(file));
    const role = kind === "picture" || kind === "palette" ? kind : "texture";
    if (byRole.has(role))
      throw new Error(`${file.name}: the page takes one ${role} at a time; the command takes many`);
    byRole.set(role, { file, kind });
  }

  const texture = byRole.get("texture");
  if (texture) await workspace.open(texture.file, { hasHeader: texture.kind === "container" });
  for (const role of ["palette", "picture"]) {
    const file = byRole.get(role)?.file;
    if (!file) continue;
    if (!workspace.isOpen)
      throw new Error(`${file.name} is a ${role}: first open the texture that it belongs to`);
    await (role === "palette" ? workspace.usePalette(file) : workspace.putBack(file));
  }
}

/**
 * @param {Workspace} workspace
 * @param {string} kind
 */
async function openSample(workspace, kind) {
  const { bytes } = await engine.ask("sample", { kind });
  const hasHeader = kind === "container";
  const name = hasHeader ? "sample.bntx" : "sample.bin";
  await workspace.open({ name, bytes }, { hasHeader, isSample: true });
}

listenForFiles((files, inputId) => act((workspace) => take(workspace, files, inputId)));
for (const button of document.querySelectorAll("button")) {
  const kind = button.dataset.sample;
  if (kind) button.onclick = () => act((workspace) => openSample(workspace, kind));
}
byId("save-png").onclick = () => act((workspace) => workspace.save("png"));
byId("save-dds").onclick = () => act((workspace) => workspace.save("dds"));
byId("save-patched").onclick = () => act((workspace) => workspace.saveFile());
byId("save-sample").onclick = () => act((workspace) => workspace.saveFile());
byId("undo").onclick = () => act((workspace) => workspace.undo());

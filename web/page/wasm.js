// Calls into twizzle.wasm. The other side is web/engine/exports.c.

/** @import {Inputs, Settings} from "./types.js" */

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {() => number} web_new
 * @property {(call: number, input: number, size: number) => number} web_input
 * @property {(call: number) => number} web_call
 * @property {(call: number) => number} web_output
 * @property {(call: number) => number} web_output_size
 */

const INPUTS = ["request", "file", "palette", "picture"];
const WASI_NOT_SUPPORTED = 52;

async function instantiate() {
  const response = await fetch(new URL("twizzle.wasm", import.meta.url));
  if (!response.ok) throw new Error(`twizzle.wasm cannot be loaded (status ${response.status})`);
  // The C library refers to a few system calls, of which none is ever needed.
  const system = new Proxy({}, { get: () => () => WASI_NOT_SUPPORTED });
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), {
    wasi_snapshot_preview1: system,
  });
  return /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
}

/** Gives the function that answers a request, or throws the library's message. */
export async function load() {
  const wasm = await instantiate();
  wasm._initialize();
  const call = wasm.web_new();

  /**
   * A view is good until the memory grows. Addresses past 2 GiB arrive as negative numbers.
   * @param {number} address
   */
  const memoryAt = (address) => new Uint8Array(wasm.memory.buffer, address >>> 0);

  /**
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  function give(name, bytes) {
    const address = wasm.web_input(call, INPUTS.indexOf(name), bytes.length);
    if (!address) throw new Error(`there is no memory for ${bytes.length} bytes`);
    memoryAt(address).set(bytes);
  }

  /**
   * @param {Settings} request
   * @param {Inputs} inputs
   */
  return (request, inputs) => {
    for (const [name, bytes] of Object.entries(inputs)) give(name, bytes);
    const words = Object.entries(request).flat();
    const ended = words.map((word) => `${word.replaceAll("\0", " ")}\0`);
    give("request", new TextEncoder().encode(ended.join("")));

    const reply = memoryAt(wasm.web_call(call));
    const text = new TextDecoder().decode(reply.subarray(0, reply.indexOf(0)));
    give("picture", new Uint8Array());
    if (text.startsWith("!")) throw new Error(text.slice(1));
    const bytes = memoryAt(wasm.web_output(call)).slice(0, wasm.web_output_size(call) >>> 0);
    return { ...JSON.parse(text), bytes };
  };
}

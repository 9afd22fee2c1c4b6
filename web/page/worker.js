// Answers each message from engine.js, in order.
import { load } from "./wasm.js";

const loading = load();

addEventListener("message", async ({ data }) => {
  try {
    const reply = (await loading)(data.request, data.inputs);
    postMessage({ reply }, { transfer: [reply.bytes.buffer] });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
});

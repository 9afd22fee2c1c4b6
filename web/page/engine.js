// The libraries, in a worker of their own.

/** @import {Inputs, Replies, Settings} from "./types.js" */

// A worker from a blob is bound by the page's content security policy. One from an address would
// have only what the server's headers say.
const script = `import ${JSON.stringify(new URL("worker.js", import.meta.url))};`;
const scriptUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));

export class Engine {
  #worker = new Worker(scriptUrl, { type: "module" });
  /** @type {{resolve: (reply: any) => void, reject: (error: Error) => void}[]} */
  #waiting = [];
  /** @type {Error | undefined} */
  #stopped;

  constructor() {
    this.#worker.onmessage = ({ data }) => {
      const caller = this.#waiting.shift();
      if (data.reply) caller?.resolve(data.reply);
      else caller?.reject(new Error(data.error));
    };
    this.#worker.onerror = () => this.stop("the page's worker cannot run: reload the page");
  }

  /**
   * @template {keyof Replies} Verb
   * @param {Verb} verb
   * @param {Settings} [settings]
   * @param {Inputs} [inputs]
   * @returns {Promise<Replies[Verb]>}
   */
  ask(verb, settings = {}, inputs = {}) {
    return new Promise((resolve, reject) => {
      if (this.#stopped) throw this.#stopped;
      this.#worker.postMessage({ request: { ...settings, verb }, inputs });
      this.#waiting.push({ resolve, reject });
    });
  }

  /** Ends the worker at once. What it has not answered fails. */
  stop(reason = "stopped") {
    this.#stopped = new Error(reason);
    this.#worker.terminate();
    for (const caller of this.#waiting.splice(0)) caller.reject(this.#stopped);
  }
}

// Tells the user that work is going on, and what went wrong.
import { byId } from "./dom.js";

let jobs = 0;

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {string} text Empty to take the alert away. */
export function alertWith(text) {
  byId("alert").hidden = !text;
  byId("alert-text").textContent = text;
}

/**
 * Marks the page as busy until the job is over, and shows its failure.
 * @param {Promise<unknown>} job
 */
export async function track(job) {
  jobs++;
  document.body.setAttribute("aria-busy", "true");
  try {
    await job;
  } catch (error) {
    alertWith(messageOf(error));
  }
  document.body.setAttribute("aria-busy", String(--jobs > 0));
}

/**
 * Puts a file's name before the job's failure.
 * @template Result
 * @param {string} name
 * @param {Promise<Result>} job
 */
export function about(name, job) {
  return job.catch((error) => {
    throw new Error(`${name}: ${messageOf(error)}`);
  });
}

byId("dismiss").onclick = () => alertWith("");

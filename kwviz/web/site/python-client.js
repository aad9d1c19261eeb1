// The page's end of the worker that holds Python: it starts Python, asks it and ends it.

import { DownloadCache } from "./download-cache.js";

/**
 * @typedef {{parts?: Record<string, string>, internalError?: string, answered?: boolean}} PythonMessage
 *
 * @typedef {object} WorkerMessage It has one of these fields.
 * @property {string} [text] a PythonMessage, as JSON
 * @property {PythonClient["progress"]} [progress]
 * @property {boolean} [ready]
 * @property {string} [ended] why Python has ended
 * @property {boolean} [inCall] whether a call into Python begins or ends
 *
 * @typedef {object} WorkerSetup
 * @property {import("./load-pyodide.js").PythonConfig} python
 * @property {string} base the site's absolute URL
 * @property {string | null} lessons the URL of the site's extra lessons
 * @property {string | null} token the site's own opening scenario
 */

const BUSY_AFTER_MS = 1000;
const NO_WORKER =
  "The browser refused to start a worker. The site's Content-Security-Policy, if any, must allow blob:.";

/** @param {PythonClient} python one that has failed */
export const whyNoPython = ({ progress }) =>
  `Without Python, only the opening run and the lessons play. ${progress.words} Any change tries again.`;

/** It fires "change" when a field changes, "message" for news that nobody asked for, and "stopped". */
export class PythonClient extends EventTarget {
  /** @type {"loading" | "ready" | "failed"} */
  state = "loading";
  /** Whether the worker has been in one call for long. */
  busy = false;
  /** @type {{share: number | null, words: string}} What is being fetched, or why Python failed. */
  progress = { share: 0, words: "" };
  /** The name of the current worker, which is also that of the lock that it holds. */
  workerName = "";
  /** Likewise for the worker that was ended last. */
  endedWorkerName = "";
  /** @type {Worker | null} */
  #worker = null;
  /** @type {((answer: PythonMessage | null) => void) | null} */
  #resolveAnswer = null;
  #timer = 0;
  /** @type {string | null} */
  #scriptUrl = null;
  #script;
  #site;

  /**
   * @param {import("./download-cache.js").RuntimeFile} script the worker's
   * @param {WorkerSetup} site
   */
  constructor(script, site) {
    super();
    this.#script = script;
    this.#site = site;
  }

  async start() {
    this.#set({ state: "loading", progress: { share: 0, words: "" } });
    this.workerName = `kwviz python ${Math.random()}`;
    try {
      this.#scriptUrl ??= await this.#downloadScript();
      this.#worker = new Worker(this.#scriptUrl, { type: "module", name: this.workerName });
    } catch (error) {
      this.#fail(/** @type {Error} */ (error).message);
      return;
    }
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = ({ message }) =>
      this.#fail(message ? `Its worker failed: ${message}.` : NO_WORKER);
    this.#worker.postMessage({ site: this.#site });
  }

  /** As a Blob, since browsers refuse a worker that the server sends as text/plain, which some on Windows do. */
  async #downloadScript() {
    if (location.protocol === "file:") throw new Error("The site must come from a web server.");
    const bytes = await new DownloadCache(this.#site.base).get(this.#script, () => {});
    return URL.createObjectURL(new Blob([bytes], { type: "text/javascript" }));
  }

  /**
   * Ends whatever it is doing, and starts afresh.
   * @param {string} cause unless the user asked for it
   */
  stop(cause = "") {
    if (this.state !== "ready") return;
    this.#end();
    this.start();
    this.dispatchEvent(new CustomEvent("stopped", { detail: cause }));
  }

  /** @returns {Promise<boolean>} once it has loaded or failed to: whether it is ready */
  async settled() {
    while (this.state === "loading") {
      await new Promise((resolve) => this.addEventListener("change", resolve, { once: true }));
    }
    return this.state === "ready";
  }

  /**
   * @param {object[]} requests
   * @returns {Promise<PythonMessage | null>} null if the worker ended first
   */
  ask(requests) {
    return new Promise((resolve) => {
      this.#resolveAnswer = resolve;
      this.#worker?.postMessage({ requests: JSON.stringify(requests) });
    });
  }

  /** @param {WorkerMessage} data */
  #receive({ text, progress, ready, ended, inCall }) {
    if (text) this.#deliver(JSON.parse(text));
    else if (progress) this.#set({ progress });
    else if (ready) this.#set({ state: "ready", progress: { share: null, words: "" } });
    else if (ended !== undefined) this.#fail(ended);
    else this.#trackCall(Boolean(inCall));
  }

  /** @param {PythonMessage} message */
  #deliver(message) {
    if (message.answered) this.#resolveAnswer?.(message);
    else this.dispatchEvent(new CustomEvent("message", { detail: message }));
  }

  /** @param {boolean} inCall */
  #trackCall(inCall) {
    clearTimeout(this.#timer);
    if (inCall) this.#timer = setTimeout(() => this.#set({ busy: true }), BUSY_AFTER_MS);
    else if (this.busy) this.#set({ busy: false });
  }

  /** @param {string} words */
  #fail(words) {
    if (this.state === "ready") {
      this.stop("Python broke down, perhaps for lack of memory.");
      return;
    }
    this.#end();
    this.#set({ state: "failed", progress: { share: null, words } });
  }

  #end() {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.endedWorkerName = this.workerName;
    this.#trackCall(false);
    this.#resolveAnswer?.(null);
  }

  /** @param {Partial<PythonClient>} fields */
  #set(fields) {
    Object.assign(this, fields);
    this.dispatchEvent(new Event("change"));
  }
}

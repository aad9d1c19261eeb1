// Warns while a stopped worker is still running. WebKit cannot end one that is inside WebAssembly, even by a reload.
// Each worker holds a lock of its own name for as long as it lives, which tells when it has really ended.

import { parseJsonOrNull, tryStorage } from "../page/storage.js";

const STOPPED_WORKERS = "kwviz.site.stopped-workers";
// Chromium gives a worker two seconds before it ends it by force.
const TIME_TO_END_MS = 6000;
const STILL_RUNNING =
  "This browser could not end the stopped computation, which still keeps a processor busy. " +
  "Download your work and close this tab; a reload is not enough. If the computer stays busy, quit the browser.";

export class StuckWorkers {
  /** @type {Set<string>} Workers that were told to stop and are not known to have ended. */
  #stopped = new Set();
  /** @type {Set<string>} Those of them that have had time enough. */
  #stuck = new Set();
  #warn;

  /** @param {(text: string) => void} warn An empty text takes the warning back. */
  constructor(warn) {
    this.#warn = warn;
    const beforeReload = parseJsonOrNull(tryStorage(() => sessionStorage.getItem(STOPPED_WORKERS)));
    if (Array.isArray(beforeReload)) beforeReload.forEach((name) => this.watch(String(name)));
  }

  /** @param {string} name of a worker that is being ended */
  async watch(name) {
    if (!navigator.locks) return; // plain HTTP has none
    this.#stopped.add(name);
    this.#save();
    const timer = setTimeout(() => {
      this.#stuck.add(name);
      this.#warn(STILL_RUNNING);
    }, TIME_TO_END_MS);
    // A browser that forbids storage refuses locks too.
    await navigator.locks.request(name, () => {}).catch(() => {});
    clearTimeout(timer);
    this.#stopped.delete(name);
    this.#save();
    if (this.#stuck.delete(name) && !this.#stuck.size) this.#warn("");
  }

  #save() {
    tryStorage(() => {
      if (this.#stopped.size) sessionStorage.setItem(STOPPED_WORKERS, JSON.stringify([...this.#stopped]));
      else sessionStorage.removeItem(STOPPED_WORKERS);
    });
  }
}

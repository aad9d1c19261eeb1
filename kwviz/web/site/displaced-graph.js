// The student's own graph and settings, which this tab keeps while a failure's graph is in their place.

import { parsedOrNull } from "../page/page-screen.js";
import { sitePath, unlessForbidden } from "./code-drafts.js";

const WAY_BACK_VERSION = 1;

/**
 * A graph stays the same if its nodes are only moved.
 * @param {any} run
 */
const wiringOf = (run) => JSON.stringify([run.labels, [...run.array(run.edges)]]);

export class WayBack {
  /** @type {{token: string, failures: string[]} | null} A scenario, and the graphs that have displaced it. */
  #kept = null;
  #key = `kwviz.displaced ${sitePath()}`;
  #screen;
  /** @type {any} The latest run that was not a lesson's. */
  #run;

  /** @param {import("../page/page-screen.js").PageScreen} screen */
  constructor(screen) {
    this.#screen = screen;
    this.#run = screen.own;
    const stored = parsedOrNull(unlessForbidden(() => sessionStorage.getItem(this.#key)) ?? "");
    if (stored?.version === WAY_BACK_VERSION && Array.isArray(stored.failures)) this.#kept = stored;
    screen.addEventListener("run", () => this.#follow());
  }

  /** Whether a failure's graph is on show. */
  get isOpen() {
    return Boolean(this.#run && this.#kept?.failures.includes(wiringOf(this.#run)));
  }

  take() {
    this.#screen.server.send({ action: "code", command: "back", token: this.#kept?.token });
  }

  #follow() {
    const { own, server } = this.#screen;
    if (server.parts.found && this.#run && own.sheet !== this.#run.sheet) {
      const { token, failures } = (this.isOpen && this.#kept) || { token: this.#run.token, failures: [] };
      this.#keep({ token, failures: [...new Set([...failures, wiringOf(own)])] });
    } else if (own?.token === this.#kept?.token) {
      this.#keep(null);
    }
    this.#run = own;
  }

  /** @param {{token: string, failures: string[]} | null} kept */
  #keep(kept) {
    this.#kept = kept;
    // If storage refuses the new one, an older graph must not pass for it.
    unlessForbidden(() => sessionStorage.removeItem(this.#key));
    const text = JSON.stringify({ version: WAY_BACK_VERSION, ...kept });
    if (kept) unlessForbidden(() => sessionStorage.setItem(this.#key, text));
  }
}

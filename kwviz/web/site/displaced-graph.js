// Keeps the student's graph and settings while one that Grade or Hunt found is on show, for "Back to my graph".

import { parseJsonOrNull, tryStorage } from "../page/storage.js";
import { sitePath } from "./code-drafts.js";

/** @import { PageRun } from "../connection/protocol.js" */

const DISPLACED_VERSION = 1;

/**
 * A key for a graph, which stays the same if its nodes are only moved.
 * @param {PageRun} run
 */
const graphKey = (run) => JSON.stringify([run.labels, [...run.array(run.edges)]]);

export class DisplacedGraph {
  /** @type {{token: string, failures: string[]} | null} A scenario, and the graphs that have displaced it. */
  #saved = null;
  #key = `kwviz.displaced ${sitePath()}`;
  #screen;
  /** @type {PageRun | null} The latest run that was not a lesson's. */
  #run;

  /** @param {import("../page/page-screen.js").PageScreen} screen */
  constructor(screen) {
    this.#screen = screen;
    this.#run = screen.usersRun;
    const stored = parseJsonOrNull(tryStorage(() => sessionStorage.getItem(this.#key)));
    if (stored?.version === DISPLACED_VERSION && Array.isArray(stored.failures)) this.#saved = stored;
    screen.addEventListener("run", () => this.#follow());
  }

  /** Whether a failure's graph is on show. */
  get canRestore() {
    return Boolean(this.#run && this.#saved?.failures.includes(graphKey(this.#run)));
  }

  restore() {
    this.#screen.server.send({ action: "code", command: "back", token: this.#saved?.token });
  }

  #follow() {
    const { usersRun, server } = this.#screen;
    if (server.parts.found && usersRun && this.#run && usersRun.drawingId !== this.#run.drawingId) {
      const { token, failures } = (this.canRestore && this.#saved) || {
        token: this.#run.token,
        failures: [],
      };
      this.#save({ token, failures: [...new Set([...failures, graphKey(usersRun)])] });
    } else if (usersRun?.token === this.#saved?.token) {
      this.#save(null);
    }
    this.#run = usersRun;
  }

  /** @param {{token: string, failures: string[]} | null} saved */
  #save(saved) {
    this.#saved = saved;
    // If storage refuses the new one, an older graph must not pass for it.
    tryStorage(() => sessionStorage.removeItem(this.#key));
    const text = JSON.stringify({ version: DISPLACED_VERSION, ...saved });
    if (saved) tryStorage(() => sessionStorage.setItem(this.#key, text));
  }
}

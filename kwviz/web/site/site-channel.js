// The site's line to its workbench. A stand-in answers until a request needs Python, which is then given
// the user's work, just as a server's new workbench is after a lost connection.

import { whyNoPython } from "./python-client.js";

const STOPPED = "Python is starting again, with your graph as it is.";

export class SiteLine {
  /** @type {() => object | null} The request that gives a new workbench the user's work. */
  restoring = () => null;
  /** @type {(message: any) => void} */
  #hear = () => {};
  /** @type {Record<string, number>} */
  #taken = {};
  #turns = Promise.resolve();
  #number = 0;
  #pythonHasTheWork = false;
  #python;
  /** @type {import("./recorded-answers.js").StandIn | null} */
  #standIn;

  /**
   * @param {import("./python-client.js").Python} python
   * @param {import("./recorded-answers.js").StandIn} standIn
   */
  constructor(python, standIn) {
    this.#python = python;
    this.#standIn = standIn;
    python.addEventListener("message", (/** @type {any} */ { detail }) => this.#emit(detail));
    python.addEventListener("stopped", (/** @type {any} */ { detail }) => this.#startOver(detail));
  }

  /** @param {(message: any) => void} hear */
  listen(hear) {
    this.#hear = hear;
  }

  /** @param {string} text */
  send(text) {
    const request = JSON.parse(text);
    const { from, ticket } = request;
    // Nothing gets lost on this line, however long Python is silent.
    if (!(ticket > (this.#taken[from] ?? 0))) {
      queueMicrotask(() => this.#emit({}));
      return;
    }
    this.#taken[from] = ticket;
    this.#inTurn(async () => {
      const parts = await this.#standIn?.answer(request);
      const answer = parts ? { parts } : await this.#askPython([request]);
      this.#emit({ ...answer, answered: { [from]: ticket } });
    });
  }

  close() {}

  /** @param {() => Promise<void>} act */
  #inTurn(act) {
    this.#turns = this.#turns.then(act).catch(reportError);
  }

  /** @param {object[]} requests */
  async #askPython(requests) {
    if (this.#python.state === "failed" && requests.length) this.#python.start();
    if (!(await this.#python.settled())) return { parts: this.#notice(whyNoPython(this.#python), true) };
    const restoring = this.#pythonHasTheWork ? null : this.restoring();
    this.#pythonHasTheWork = true;
    this.#standIn = null;
    return (await this.#python.ask(restoring ? [restoring, ...requests] : requests)) ?? {};
  }

  /** @param {string} cause */
  #startOver(cause) {
    this.#pythonHasTheWork = false;
    const notice = this.#notice(`${cause || "Stopped."} ${STOPPED}`, Boolean(cause));
    this.#emit({ parts: { ...notice, hunting: "false" } });
    this.#inTurn(async () => this.#emit(await this.#askPython([])));
  }

  /**
   * @param {string} text
   * @param {boolean} bad
   */
  #notice(text, bad) {
    return { notice: JSON.stringify({ text, bad, serial: -1 - this.#number }) };
  }

  /** @param {object} message */
  #emit(message) {
    this.#hear({ ...message, number: ++this.#number });
  }
}

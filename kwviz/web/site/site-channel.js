// The static site's channel to its workbench. Recordings answer until a request needs Python, which is then
// given the user's work, just as a server's new workbench is after a lost connection.

import { whyNoPython } from "./python-client.js";

/**
 * @import { Channel, Message, Notice, Request } from "../connection/protocol.js"
 * @import { PythonClient, PythonMessage } from "./python-client.js"
 * @import { RecordedAnswers } from "./recorded-answers.js"
 */

const STOPPED = "Python is starting again, with your graph as it is.";

/** @implements {Channel} */
export class SiteChannel {
  /** @type {() => Request | null} The request that gives a new workbench the user's work. */
  restoreRequest = () => null;
  /** @type {(message: Message) => void} */
  #onMessage = () => {};
  /** @type {Record<string, number>} The ticket of each connection's last request. */
  #taken = {};
  #queue = Promise.resolve();
  #lastNumber = 0;
  #pythonHasTheWork = false;
  #python;
  /** @type {RecordedAnswers | null} */
  #recorded;

  /**
   * @param {PythonClient} python
   * @param {RecordedAnswers} recorded
   */
  constructor(python, recorded) {
    this.#python = python;
    this.#recorded = recorded;
    python.addEventListener("message", (event) => this.#emit(/** @type {CustomEvent} */ (event).detail));
    python.addEventListener("stopped", (event) => this.#startOver(/** @type {CustomEvent} */ (event).detail));
  }

  /** @param {(message: Message) => void} onMessage */
  listen(onMessage) {
    this.#onMessage = onMessage;
  }

  /** @param {string} text */
  send(text) {
    const request = JSON.parse(text);
    const { from, ticket } = request;
    const isNewRequest = ticket > (this.#taken[from] ?? 0);
    if (!isNewRequest) {
      // A ping or a repeat. Nothing gets lost here, however long Python is silent.
      queueMicrotask(() => this.#emit({}));
      return;
    }
    this.#taken[from] = ticket;
    this.#enqueue(async () => {
      const parts = await this.#recorded?.answer(request);
      const answer = parts ? { parts } : await this.#askPython([request]);
      this.#emit(answer, { [from]: ticket });
    });
  }

  close() {}

  /** @param {() => Promise<void>} task */
  #enqueue(task) {
    this.#queue = this.#queue.then(task).catch(reportError);
  }

  /**
   * @param {Request[]} requests
   * @returns {Promise<PythonMessage>}
   */
  async #askPython(requests) {
    if (this.#python.state === "failed" && requests.length) this.#python.start();
    if (!(await this.#python.settled())) return { parts: this.#notice("error", whyNoPython(this.#python)) };
    const restore = this.#pythonHasTheWork ? null : this.restoreRequest();
    this.#pythonHasTheWork = true;
    this.#recorded = null;
    return (await this.#python.ask(restore ? [restore, ...requests] : requests)) ?? {};
  }

  /** @param {string} cause empty if the user pressed Stop */
  #startOver(cause) {
    this.#pythonHasTheWork = false;
    const notice = this.#notice(cause ? "error" : "note", `${cause || "Stopped."} ${STOPPED}`);
    this.#emit({ parts: { ...notice, hunting: "false" } });
    this.#enqueue(async () => this.#emit(await this.#askPython([])));
  }

  /**
   * @param {Notice["kind"]} kind
   * @param {string} text
   */
  #notice(kind, text) {
    /** @type {Notice} */
    const notice = { kind, text, serial: `site ${this.#lastNumber}` };
    return { notice: JSON.stringify(notice) };
  }

  /**
   * @param {PythonMessage} message
   * @param {Message["answered"]} [answered]
   */
  #emit({ parts, internalError }, answered) {
    this.#onMessage({ parts, internalError, answered, number: ++this.#lastNumber });
  }
}

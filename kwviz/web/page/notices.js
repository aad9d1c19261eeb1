// The one line for errors and notes, from the workbench or from the page itself.

import { isChange } from "../connection/requests.js";
import { h } from "../dom.js";

/**
 * @import { NoticePart, ProgramFailure } from "../connection/protocol.js"
 * @typedef {{text: string, isError: boolean, part: NoticePart | null}} NoticeContent
 *   The part is null for what the page itself says.
 */

const RECONNECTING =
  "The connection to the server is lost. The run still plays, and the page will resume by itself.";
const CUT_OFF = "The connection to the server is lost. The run still plays, but no change can be made.";
const LOGIN_NEEDED = "Your login has ended. Log in again in a new tab, and this page resumes with your work.";
const SAVED_COPY =
  "That needs Python, and this page is a saved copy. It only plays the run that it was saved with.";

/** Shows the first there is of these: a lost connection, an error, a lasting warning, a note. */
export class Notices {
  #text = h("span");
  #action = h("button", { class: "accept", onclick: () => this.#accept() });
  #close = h("button", { class: "close", "aria-label": "Dismiss", onclick: () => this.#dismiss() }, "×");
  /** @type {HTMLElement} */
  element = h("div", { class: "notice", role: "alert" }, this.#text, this.#action, this.#close);
  /** @type {NoticeContent} */
  #latest = { text: "", isError: false, part: null };
  #warning = "";
  #changeWasRefused = false;
  /** @type {ProgramFailure | null} */
  #dismissedFailure = null;
  #server;

  /** @param {import("../connection/connection.js").Connection} server */
  constructor(server) {
    this.#server = server;
    /** @type {HTMLElement} Shows while a request waits for its answer. */
    this.busy = h("div", { class: "busy" }, server.served ? "Working…" : "Waiting for Python…");
    server.on(["notice", "programFailure"], () => this.#followWorkbench());
    server.on("internalError", (text) => this.say(text, true));
    server.on("status", () => this.#render());
    server.on("refused", (request) => {
      const opensAnotherView = request.action === "view" && request.name !== "Run";
      if (server.isSavedCopy && (isChange(request) || opensAnotherView)) this.say(SAVED_COPY, true);
      this.#changeWasRefused ||= isChange(request);
      this.#render();
    });
    this.#followWorkbench();
  }

  /** The part of the screen whose text is on show, if any is. */
  get shownPart() {
    return this.#content().part;
  }

  /** Shows a text of the page's own until the next notice. It is bound, so it can be passed around. */
  say = (/** @type {string} */ text, isError = false) => this.#show({ text, isError, part: null });

  /** @param {string} text stays until it is dismissed, or taken back with an empty one */
  warn(text) {
    this.#warning = text;
    this.#render();
  }

  showProgramFailure() {
    this.#show({
      text: this.#server.parts.programFailure?.text ?? "",
      isError: true,
      part: "programFailure",
    });
  }

  /** A program's failure comes back after any other notice, unless it was dismissed. */
  #followWorkbench() {
    const { notice, programFailure } = this.#server.parts;
    if (notice?.kind) this.#show({ text: notice.text, isError: notice.kind === "error", part: "notice" });
    else if (programFailure && programFailure !== this.#dismissedFailure) this.showProgramFailure();
    else this.say("");
  }

  /** @param {NoticeContent} content */
  #show(content) {
    this.#latest = content;
    this.#render();
  }

  /** A saved copy never had a connection to lose. */
  get #isConnectionLost() {
    return !this.#server.connected && !this.#server.isSavedCopy;
  }

  /** @returns {NoticeContent} */
  #content() {
    if (this.#isConnectionLost) return { text: this.#lostConnectionText(), isError: true, part: null };
    if (this.#warning && !this.#latest.isError) return { text: this.#warning, isError: true, part: null };
    return this.#latest;
  }

  #lostConnectionText() {
    const refusal = this.#changeWasRefused ? "That change was not made. " : "";
    if (!this.#server.recovery) return refusal + CUT_OFF;
    const changes = this.#server.changesWaiting;
    const waiting =
      changes === 1 ? " Your change is then applied." : ` Your ${changes} changes are then applied.`;
    return refusal + (this.#server.needsLogin ? LOGIN_NEEDED : RECONNECTING) + (changes ? waiting : "");
  }

  #render() {
    const { connected, needsLogin, parts, waiting } = this.#server;
    if (connected) this.#changeWasRefused = false;
    const { text, isError, part } = this.#content();
    const label = needsLogin ? "Log in" : ((part && parts[part]?.action) ?? "");
    // A screen reader would read an equal text again.
    if (this.#text.textContent !== text) this.#text.textContent = text;
    if (this.#action.textContent !== label) this.#action.textContent = label;
    this.element.hidden = !text;
    this.element.classList.toggle("error", isError);
    this.#action.hidden = !label;
    this.#close.hidden = this.#isConnectionLost;
    this.busy.hidden = !connected || !waiting.length;
  }

  #accept() {
    // This tab stays as it is, since it holds the work and the changes that wait.
    if (this.#server.needsLogin) window.open(location.pathname, "_blank", "noopener");
    else this.#server.send({ action: "accept", part: this.shownPart });
  }

  #dismiss() {
    if (!this.#latest.isError) this.#warning = "";
    const { part } = this.#latest;
    const { notice, programFailure } = this.#server.parts;
    if (part === "programFailure" || (part === "notice" && notice.isProgramFailure))
      this.#dismissedFailure = programFailure;
    this.say("");
    this.#server.send({ action: "dismiss" });
  }
}

// The dialog that shows how a file reads, before it replaces the graph.

import { dialog, h } from "../dom.js";
import { radiusField, tableFields } from "./option-fields.js";
import { RemoteReader } from "./remote-reader.js";
import { previewPicture, previewWords } from "./preview-messages.js";
import { previewRows } from "./first-rows.js";

// A file that opens at once should not flash a dialog, but a slow one can be cancelled.
const PREVIEW_PATIENCE_MS = 500;
const TYPING_PAUSE_MS = 250;

export class PreviewDialog {
  /** @type {File | null} */
  #file = null;
  /** @type {import("./remote-reader.js").ReadingOptions} */
  #options = {};
  /** @type {import("./remote-reader.js").Preview | null} */
  #preview = null;
  #showing = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} What is put off: showing the dialog, or a reading. */
  #timer;
  #rows = previewRows((columns) => this.#change({ columns, format: undefined }));
  #radius = radiusField((radius) => this.#changeRadius(radius));
  #words = previewWords((options) => this.#look(options));
  #picture = previewPicture();
  #progress = h("span", { class: "quiet" });
  #confirm = h("button", { class: "strong" }, "Open");
  #server;
  #reader;
  #fields;
  #hooks;

  /**
   * @param {import("../connection/connection.js").Connection} server
   * @param {{heard: () => void, opened: () => void}} hooks `heard` comes before anything shows or opens
   */
  constructor(server, hooks) {
    this.#server = server;
    this.#hooks = hooks;
    this.#reader = new RemoteReader(server, (preview) => this.#hear(preview));
    this.#fields = tableFields(server.parts.menus.formats, (changes) => this.#change(changes));
    const cancel = h("button", { type: "button", onclick: () => this.element.close() }, "Cancel");
    const parts = [this.#fields, this.#rows, this.#words, this.#radius, this.#picture];
    const footer = h("footer", {}, this.#progress, cancel, this.#confirm);
    const form = h("form", {}, ...parts.map(({ element }) => element), footer);
    form.addEventListener("submit", (/** @type {Event} */ event) => this.#submit(event));
    form.addEventListener("keydown", (/** @type {any} */ event) => {
      if (event.key === "Enter" && event.target.matches("select")) this.#submit(event);
    });
    /** @type {HTMLDialogElement} */
    this.element = dialog("Before opening", form);
    this.element.classList.add("preview");
    this.element.addEventListener("close", () => this.#showing && !this.element.open && this.#cancel());
    server.on("status", () => this.#showProgress());
  }

  /**
   * @param {File} file the same one again keeps its options, and shows even if it could open at once
   */
  read(file) {
    const again = file === this.#file;
    this.#file = file;
    this.#preview = null;
    this.#showing = this.element.open; // the event of its closing may be yet to come
    if (!again) this.#options = {};
    this.#words.dropQuestion();
    this.#render({ outcome: "shown" });
    this.element.classList.add("rowless");
    this.#reader.take(file);
    this.#ask(again ? "preview" : "open-if-clear");
    this.#timer = setTimeout(() => this.#appear(), PREVIEW_PATIENCE_MS);
  }

  /** @param {import("./remote-reader.js").ReadingOptions} changes */
  #change(changes) {
    this.#words.dropQuestion();
    this.#look({ ...this.#options, ...changes });
  }

  /** @param {string | undefined} radius */
  #changeRadius(radius) {
    this.#options = { ...this.#options, radius };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#ask("preview"), TYPING_PAUSE_MS);
  }

  /** @param {import("./remote-reader.js").ReadingOptions} options */
  #look(options) {
    this.#options = options;
    this.#ask("preview");
  }

  /** @param {Event} event */
  #submit(event) {
    event.preventDefault();
    // After an error, the options may have been put right since, which only the reader can tell.
    const unanswered = this.#preview?.question && !this.#reader.busy;
    if (this.#preview && !unanswered) this.#ask("open");
  }

  /** @param {import("./remote-reader.js").ReadingWish} wish */
  #ask(wish) {
    clearTimeout(this.#timer);
    this.#reader.ask(wish, this.#options);
    this.#showProgress();
  }

  /** @param {import("./remote-reader.js").Preview} preview */
  #hear(preview) {
    if (preview.outcome !== "shown") {
      this.#hooks.heard();
      this.#leave();
      if (preview.outcome === "opened") this.#hooks.opened();
      return;
    }
    const first = !this.#preview;
    this.#preview = preview;
    if (preview.question) this.#words.ask(preview.question, this.#options);
    this.#render(preview);
    this.#appear();
    if (first) this.#rows.revealRoles();
    const focusIsFree = first || !this.element.matches(":focus-within");
    if (preview.question && focusIsFree) this.#words.focusQuestion();
  }

  /** @param {import("./remote-reader.js").Preview} preview */
  #render(preview) {
    const numbered = Object.entries(this.#options.columns ?? {}).filter(([, at]) => typeof at !== "string");
    this.element.querySelector("h2")?.replaceChildren(this.#file?.name ?? "");
    if (preview.table || preview.question) this.element.classList.remove("rowless");
    this.#fields.show(this.#options, preview.table);
    this.#rows.show(preview.table, /** @type {any} */ (Object.fromEntries(numbered)));
    this.#words.show(preview);
    this.#radius.show(this.#options.radius, preview);
    this.#picture.show(preview.graph);
    // Not `disabled`, which would take the focus away and stop Enter.
    this.#confirm.setAttribute("aria-disabled", String(!preview.graph));
    this.#showProgress();
  }

  #showProgress() {
    const { busy } = this.#reader;
    const waiting = !this.#server.connected && this.#server.recovery;
    this.#progress.textContent = waiting ? "Reconnecting…" : busy ? "Reading…" : "";
    this.element.setAttribute("aria-busy", String(busy));
  }

  #appear() {
    if (this.#showing) return;
    clearTimeout(this.#timer);
    this.#hooks.heard();
    this.#showing = true;
    this.element.showModal();
    this.#confirm.focus();
  }

  #cancel() {
    this.#leave();
    this.#reader.discard();
  }

  #leave() {
    clearTimeout(this.#timer);
    this.#showing = false;
    this.element.close();
  }
}

// The dialog that previews a file and its reading options, before the file replaces the graph.

import { dialog, h } from "../dom.js";
import { radiusField, tableFields } from "./option-fields.js";
import { RemoteReader } from "./remote-reader.js";
import { previewMessages } from "./preview-messages.js";
import { previewPicture } from "./preview-picture.js";
import { firstRows } from "./first-rows.js";

/** @import { Connection } from "../connection/connection.js" */
/** @import { FilePreview, ReadMode, ReadOptions } from "../connection/protocol.js" */
/** @import { ColumnRoles } from "./first-rows.js" */

// A file that opens at once should not flash a dialog, but a slow one can be cancelled.
const DIALOG_DELAY_MS = 500;
const TYPING_PAUSE_MS = 250;

/**
 * The roles whose columns are given by number, and not by heading.
 * @param {ReadOptions} options
 */
function rolesByNumber({ columns = {} }) {
  /** @type {ColumnRoles} */
  const roles = {};
  for (const [role, column] of Object.entries(columns)) {
    if (typeof column !== "string") roles[role] = column;
  }
  return roles;
}

export class PreviewDialog {
  /** @type {File | null} */
  #file = null;
  /** @type {ReadOptions} */
  #options = {};
  /** @type {FilePreview | null} */
  #preview = null;
  #isShown = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} Delays showing the dialog, or the preview of a typed radius. */
  #timer;
  #rows = firstRows((columns) => this.#changeOptions({ columns, format: undefined }));
  #radius = radiusField((radius) => this.#changeRadius(radius));
  #messages = previewMessages((options) => this.#previewWith(options));
  #picture = previewPicture();
  #progress = h("span", { class: "quiet" });
  #openButton = h("button", { class: "strong" }, "Open");
  #server;
  #reader;
  #fields;
  #hooks;

  /**
   * @param {Connection} server
   * @param {{onResponse: () => void, opened: () => void}} hooks `onResponse` is called before the dialog shows or the file opens
   */
  constructor(server, hooks) {
    this.#server = server;
    this.#hooks = hooks;
    this.#reader = new RemoteReader(server, (preview) => this.#receive(preview));
    this.#fields = tableFields(server.parts.menus.formats, (changes) => this.#changeOptions(changes));
    const cancel = h("button", { type: "button", onclick: () => this.element.close() }, "Cancel");
    const sections = [this.#fields, this.#rows, this.#messages, this.#radius, this.#picture];
    const footer = h("footer", {}, this.#progress, cancel, this.#openButton);
    const form = h("form", {}, ...sections.map(({ element }) => element), footer);
    form.addEventListener("submit", (/** @type {Event} */ event) => this.#submit(event));
    form.addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Enter" && event.target instanceof HTMLSelectElement) this.#submit(event);
    });
    /** @type {HTMLDialogElement} */
    this.element = dialog("Before opening", form);
    this.element.classList.add("preview");
    this.element.addEventListener("close", () => {
      if (this.#isShown && !this.element.open) this.#cancel();
    });
    server.on("status", () => this.#showProgress());
  }

  /**
   * Opens a file, or previews it if its reading is not clear. The same file again keeps its options, and is previewed.
   * @param {File} file
   */
  read(file) {
    const isSameFile = file === this.#file;
    this.#file = file;
    this.#preview = null;
    this.#isShown = this.element.open; // the event of its closing may be yet to come
    if (!isSameFile) this.#options = {};
    this.#messages.hideQuestion();
    this.#render({ outcome: "shown" });
    this.element.classList.add("rowless");
    this.#reader.setFile(file);
    this.#requestRead(isSameFile ? "preview" : "open-if-clear");
    this.#timer = setTimeout(() => this.#show(), DIALOG_DELAY_MS);
  }

  /** @param {ReadOptions} changes */
  #changeOptions(changes) {
    this.#messages.hideQuestion();
    this.#previewWith({ ...this.#options, ...changes });
  }

  /** @param {string | undefined} radius */
  #changeRadius(radius) {
    this.#options = { ...this.#options, radius };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#requestRead("preview"), TYPING_PAUSE_MS);
  }

  /** @param {ReadOptions} options */
  #previewWith(options) {
    this.#options = options;
    this.#requestRead("preview");
  }

  /** @param {Event} event */
  #submit(event) {
    event.preventDefault();
    // After an error, the options may have been put right since, which only the reader can tell.
    const unanswered = this.#preview?.question && !this.#preview.graph && !this.#reader.busy;
    if (this.#preview && !unanswered) this.#requestRead("open");
  }

  /** @param {ReadMode} mode */
  #requestRead(mode) {
    clearTimeout(this.#timer);
    this.#reader.read(mode, this.#options);
    this.#showProgress();
  }

  /** @param {FilePreview} preview */
  #receive(preview) {
    if (preview.outcome !== "shown") {
      this.#hooks.onResponse();
      this.#close();
      if (preview.outcome === "opened") this.#hooks.opened();
      return;
    }
    const isFirst = !this.#preview;
    this.#preview = preview;
    if (preview.question)
      this.#messages.showQuestion(preview.question, this.#options, Boolean(preview.graph));
    this.#render(preview);
    this.#show();
    if (isFirst) this.#rows.revealRoles();
    const focusIsFree = isFirst || !this.element.matches(":focus-within");
    if (preview.question && focusIsFree) this.#messages.focusQuestion();
  }

  /** @param {FilePreview} preview */
  #render(preview) {
    this.element.querySelector("h2")?.replaceChildren(this.#file?.name ?? "");
    if (preview.table || preview.question) this.element.classList.remove("rowless");
    this.#fields.show(this.#options, preview.table);
    this.#rows.show(preview.table, rolesByNumber(this.#options));
    this.#messages.show(preview);
    this.#radius.show(this.#options.radius, preview);
    this.#picture.show(preview.graph);
    // Not `disabled`, which would take the focus away and stop Enter.
    this.#openButton.setAttribute("aria-disabled", String(!preview.graph));
    this.#showProgress();
  }

  #showProgress() {
    const { busy } = this.#reader;
    if (!this.#server.connected && this.#server.recovery) this.#progress.textContent = "Reconnecting…";
    else this.#progress.textContent = busy ? "Reading…" : "";
    this.element.setAttribute("aria-busy", String(busy));
  }

  #show() {
    if (this.#isShown) return;
    clearTimeout(this.#timer);
    this.#hooks.onResponse();
    this.#isShown = true;
    this.element.showModal();
    this.#openButton.focus();
  }

  #cancel() {
    this.#close();
    this.#reader.discard();
  }

  #close() {
    clearTimeout(this.#timer);
    this.#isShown = false;
    this.element.close();
  }
}

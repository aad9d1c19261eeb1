// The field in which a student types, which is Ace once that has loaded.

import { h } from "../dom.js";
import { loadScript } from "../load-script.js";

// Each of these would fetch a part of Ace that the site does not have.
const ACE_COMMANDS_LEFT_OUT = [
  "showSettingsMenu",
  "goToNextError",
  "goToPreviousError",
  "gotoline",
  "find",
  "replace",
  "openCommandPalette",
  "modeSelect",
];
// A program with more than this before `def node` opens there.
const LONG_HEAD_LINES = 10;
const ACE_OPTIONS = {
  theme: { cssClass: "ace-kwviz", cssText: "" },
  mode: "ace/mode/python",
  useWorker: false,
  newLineMode: "unix",
  wrap: true,
  showPrintMargin: false,
  showFoldWidgets: false,
  highlightActiveLine: false,
  enableMobileMenu: false,
  // Esc leaves the text, and then Tab moves on.
  enableKeyboardAccessibility: true,
  textInputAriaLabel: "Your program",
};

/** @typedef {any} Ace Its global object, or an editor. */

/**
 * @param {string} url
 * @returns {Promise<Ace>}
 */
async function loadAce(url) {
  await loadScript(url);
  return /** @type {Window & {ace?: Ace}} */ (window).ace;
}

export class CodeEditor {
  element = h("div", { class: "field" });
  /** @type {Ace} */
  #ace = null;
  #replacing = false;
  /** @type {Map<string, {row: number, marker: number}[]>} */
  #marks = new Map();

  /**
   * @param {string} url of Ace
   * @param {(text: string) => void} onInput
   */
  async load(url, onInput) {
    const ace = await loadAce(url);
    const editor = ace.edit(this.element.appendChild(h("div")), ACE_OPTIONS);
    editor.commands.removeCommands(Object.fromEntries(ACE_COMMANDS_LEFT_OUT.map((name) => [name, name])));
    editor.renderer.setScrollMargin(6, 6);
    editor.on("change", () => this.#replacing || onInput(editor.getValue()));
    this.#ace = editor;
  }

  /** @param {string} text of another program, to which the undo history does not apply */
  show(text) {
    this.#replacing = true;
    this.#ace?.session.setValue(text);
    this.#replacing = false;
    this.#ace?.session.setScrollTop(-Infinity);
    const row = text.split("\n").findIndex((line) => line.startsWith("def node("));
    if (row < LONG_HEAD_LINES) return;
    this.#ace?.resize(true);
    this.#ace?.scrollToRow(row);
  }

  /**
   * @param {string} className
   * @param {number[]} lines the only ones that are to have it
   */
  mark(className, lines) {
    if (!this.#ace) return;
    const { session } = this.#ace;
    for (const { row, marker } of this.#marks.get(className) ?? []) {
      session.removeGutterDecoration(row, className);
      session.removeMarker(marker);
    }
    const marks = lines.map((line) => {
      const row = line - 1;
      session.addGutterDecoration(row, className);
      return { row, marker: session.highlightLines(row, row, `line-mark ${className}`).id };
    });
    this.#marks.set(className, marks);
  }

  /** @param {number} line */
  reveal(line) {
    this.#ace?.renderer.scrollCursorIntoView({ row: line - 1, column: 0 }, 0.5);
  }

  /** @param {number} line */
  goTo(line) {
    this.#ace?.gotoLine(line, Infinity);
    this.#ace?.focus();
  }
}

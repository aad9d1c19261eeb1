// The student's programs, saved in the browser under the site's path. Nothing here overwrites a text that this
// tab has not seen: typing in an original, or in a draft that another tab has changed, begins a new draft.

import { storeMakingRoom } from "../page/saved-work.js";
import { isStorageFull, parseJsonOrNull, tryStorage } from "../page/storage.js";

const DRAFT_VERSION = 1;
const DRAFTS_FULL = "Not saved: the browser's storage is full. Download it.";
const DRAFTS_FORBIDDEN = "Not saved: this browser forbids storage. Download it.";

export const sitePath = () => location.pathname.replace(/index\.html$/, "");

export class Drafts {
  /** The name of the open draft, or of the original that nobody has typed in yet. */
  name = "";
  isOriginal = true;
  text = "";
  /** @type {Map<string, string>} What storage has refused, by name. */
  unsaved = new Map();
  /** @type {string | null} What storage had for the open draft when this tab last looked. */
  #seen = null;
  /** Why storage last refused. */
  #storageError = "";
  /** The draft that the open one was forked from, when another tab changed that. */
  #forkedFrom = "";
  #originals;
  #keyPrefix = `kwviz.code ${sitePath()}`;

  /** @param {[name: string, text: string][]} originals the first is the starter */
  constructor(originals) {
    this.#originals = new Map(originals);
    const names = this.names();
    const lastChoices = [
      () => sessionStorage.getItem(this.#keyPrefix),
      () => localStorage.getItem(this.#keyPrefix),
    ];
    const name = [...lastChoices.map(tryStorage), ...names].find((each) => each && names.includes(each));
    if (name) this.open(name);
    else this.startFrom(originals[0][0]);
  }

  /** Whether the open text is saved, in words. */
  get saveStatus() {
    if (this.isOriginal) return "";
    if (this.unsaved.has(this.name)) return this.#storageError;
    return this.#forkedFrom
      ? `Saved apart, as another tab changed ${this.#forkedFrom}`
      : "Saved in this browser";
  }

  names() {
    const prefix = this.#key("");
    const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
    const stored = keys.filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length));
    const readable = stored.filter((name) => this.#textOf(name) !== null);
    return [...new Set([...readable, ...this.unsaved.keys()])].sort();
  }

  /** @param {string} name of a draft */
  open(name) {
    this.name = name;
    this.isOriginal = false;
    this.text = this.#textOf(name) ?? "";
    this.#seen = this.#stored(name);
    this.#forkedFrom = "";
    this.#rememberChoice();
  }

  /** @param {string} name of an original */
  startFrom(name) {
    this.name = name;
    this.isOriginal = true;
    this.#forkedFrom = "";
    this.text = this.#originals.get(name) ?? "";
  }

  /**
   * Saves the open text. A draft that is emptied is deleted.
   * @param {string} text
   */
  save(text) {
    const clash = !this.isOriginal && this.#stored(this.name) !== this.#seen;
    this.text = text;
    if (clash) this.#forkedFrom = this.name;
    if (this.isOriginal || clash) this.#beginDraft();
    try {
      const key = this.#key(this.name);
      if (text) storeMakingRoom({ [key]: JSON.stringify({ version: DRAFT_VERSION, text }) });
      else localStorage.removeItem(key);
      this.#seen = this.#stored(this.name);
      this.unsaved.delete(this.name);
    } catch (error) {
      this.#storageError = isStorageFull(error) ? DRAFTS_FULL : DRAFTS_FORBIDDEN;
      this.unsaved.set(this.name, text);
    }
    this.#rememberChoice();
  }

  #beginDraft() {
    const stem = this.name.replace(/ \d+$/, "");
    const isTaken = (/** @type {string} */ name) => this.unsaved.has(name) || this.#stored(name) !== null;
    let number = 1;
    while (isTaken(`${stem} ${number}`)) number++;
    this.name = `${stem} ${number}`;
    this.isOriginal = false;
    this.#seen = null;
  }

  /** For a reload of this tab, and for a later one. */
  #rememberChoice() {
    tryStorage(() => sessionStorage.setItem(this.#keyPrefix, this.name));
    tryStorage(() => localStorage.setItem(this.#keyPrefix, this.name));
  }

  /** @param {string} name */
  #key(name) {
    return `${this.#keyPrefix} ${name}`;
  }

  /** @param {string} name */
  #stored(name) {
    return tryStorage(() => localStorage.getItem(this.#key(name)));
  }

  /**
   * @param {string} name
   * @returns {string | null}
   */
  #textOf(name) {
    const draft = parseJsonOrNull(this.#stored(name));
    const readable = draft?.version === DRAFT_VERSION && typeof draft.text === "string";
    return this.unsaved.get(name) ?? (readable ? draft.text : null);
  }
}

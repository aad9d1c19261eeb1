// The student's programs, saved in the browser under the site's path. Nothing here overwrites a text that this
// tab has not seen: typing in an original, or in a draft that another tab has changed, begins a new draft.

import { parsedOrNull } from "../page/page-screen.js";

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
  #trouble = "";
  /** The draft that the open one has parted from. */
  #partedFrom = "";
  #originals;
  #site = `kwviz.code ${sitePath()}`;

  /** @param {[name: string, text: string][]} originals the first is the starter */
  constructor(originals) {
    this.#originals = new Map(originals);
    const names = this.names();
    const wanted = [() => sessionStorage.getItem(this.#site), () => localStorage.getItem(this.#site)];
    const name = [...wanted.map(unlessForbidden), ...names].find((each) => each && names.includes(each));
    if (name) this.open(name);
    else this.startFrom(originals[0][0]);
  }

  /** Whether the open text is saved, in words. */
  get state() {
    if (this.isOriginal) return "";
    if (this.unsaved.has(this.name)) return this.#trouble;
    return this.#partedFrom
      ? `Saved apart, as another tab changed ${this.#partedFrom}`
      : "Saved in this browser";
  }

  names() {
    const prefix = this.#key("");
    const keys = unlessForbidden(() => Object.keys(localStorage)) ?? [];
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
    this.#partedFrom = "";
    this.#rememberChoice();
  }

  /** @param {string} name of an original */
  startFrom(name) {
    this.name = name;
    this.isOriginal = true;
    this.#partedFrom = "";
    this.text = this.#originals.get(name) ?? "";
  }

  /**
   * A draft that is emptied is forgotten.
   * @param {string} text
   */
  save(text) {
    const clash = !this.isOriginal && this.#stored(this.name) !== this.#seen;
    this.text = text;
    if (clash) this.#partedFrom = this.name;
    if (this.isOriginal || clash) this.#beginDraft();
    try {
      const key = this.#key(this.name);
      if (text) localStorage.setItem(key, JSON.stringify({ version: DRAFT_VERSION, text }));
      else localStorage.removeItem(key);
      this.#seen = this.#stored(this.name);
      this.unsaved.delete(this.name);
    } catch (error) {
      const full = error instanceof Error && error.name === "QuotaExceededError";
      this.#trouble = full ? DRAFTS_FULL : DRAFTS_FORBIDDEN;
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
    unlessForbidden(() => sessionStorage.setItem(this.#site, this.name));
    unlessForbidden(() => localStorage.setItem(this.#site, this.name));
  }

  /** @param {string} name */
  #key(name) {
    return `${this.#site} ${name}`;
  }

  /** @param {string} name */
  #stored(name) {
    return unlessForbidden(() => localStorage.getItem(this.#key(name)));
  }

  /**
   * @param {string} name
   * @returns {string | null}
   */
  #textOf(name) {
    const draft = parsedOrNull(this.#stored(name) ?? "");
    const readable = draft?.version === DRAFT_VERSION && typeof draft.text === "string";
    return this.unsaved.get(name) ?? (readable ? draft.text : null);
  }
}

/**
 * @template T
 * @param {() => T} useStorage
 */
export function unlessForbidden(useStorage) {
  try {
    return useStorage();
  } catch {
    return null;
  }
}

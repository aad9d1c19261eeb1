// Saves the user's work as it changes: for a reload of this tab, and on the shelf for any later one.

import { addressWithoutLesson } from "./address.js";
import { parsedOrNull } from "./page-screen.js";
import { pieceOnShelf, shelve, shelved, tokenOnShelf } from "./saved-work.js";

const TAB_TOKEN = "kwviz";
const TAB_PLACE = "kwviz.place";
const STORAGE_FULL =
  "The browser's storage is full, so this work is not being saved. Forget some graphs under Open, or export it as a scenario.";
const STORAGE_FORBIDDEN =
  "This browser does not let the page save your work. Before you close the tab, copy its link or export it as a scenario.";
const newId = () => Math.random().toString(36).slice(2);

/** What this tab showed before a reload. */
export function workBeforeReload() {
  try {
    const { address, cutOff, ...place } = parsedOrNull(sessionStorage.getItem(TAB_PLACE) ?? "");
    const token = sessionStorage.getItem(TAB_TOKEN);
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
      performance.getEntriesByType("navigation")
    );
    // A reload from the browser's own error page counts as a fresh visit.
    const same = (navigation.type !== "navigate" || cutOff) && address === addressWithoutLesson().href;
    return same && token ? { ...place, token } : null;
  } catch {
    return null;
  }
}

export class Keeper {
  /** Whether all of the work would outlast a reload. */
  safe = true;
  #page = newId();
  /** @type {Map<string, string>} The piece on the shelf for each of the workbench's sheets. */
  #pieces = new Map();
  #tabToken = "";
  #shelvedToken = "";
  #untouched;
  #trouble = "";
  #cutOff = false;

  /** @param {import("./page-screen.js").PageScreen} screen */
  constructor(screen) {
    this.screen = screen;
    this.#untouched = this.#essence();
    const save = () => this.save();
    screen.addEventListener("run", save);
    screen.tabs.addEventListener("open", save);
    screen.server.on(["comparison", "experiment"], save);
    // After the others who follow a step, since one of them keeps the score.
    for (const type of ["step", "breakpoints", "score"])
      screen.clock.addEventListener(type, () => queueMicrotask(save));
    screen.server.on("status", () => this.#followConnection());
    addEventListener("pagehide", () => this.save(null));
    save();
  }

  /** @param {string | null} writer */
  save(writer = this.#page) {
    const { own } = this.screen;
    if (!own) return;
    const place = this.screen.place();
    const faults = [() => this.#keepInTab(own, place), () => this.#keepOnShelf(own, place, writer)].map(
      faultOf,
    );
    const trouble = faults.find(Boolean) ?? "";
    this.safe = !faults[0];
    // There is nothing to lose until something has been done.
    if (trouble === this.#trouble || (trouble && this.#essence() === this.#untouched)) return;
    this.#trouble = trouble;
    this.screen.notes.warn(trouble);
  }

  /** @param {string} id of a piece that the user no longer wants kept */
  forgotten(id) {
    if (id === this.#pieces.get(this.screen.own?.sheet)) this.#untouched = this.#essence();
    this.save();
  }

  #followConnection() {
    if (this.#cutOff === !this.screen.server.connected) return;
    this.#cutOff = !this.#cutOff;
    this.save();
  }

  #essence() {
    const { breakpoints, score, compare } = this.screen.place();
    return (
      JSON.stringify([breakpoints, score?.results, parsedOrNull(compare ?? "")?.b]) + this.screen.own?.token
    );
  }

  /**
   * @param {any} run
   * @param {object} place
   */
  #keepInTab({ token }, place) {
    if (token !== this.#tabToken) {
      sessionStorage.removeItem(TAB_PLACE); // if the rest fails, an older graph must not pass for this one
      sessionStorage.setItem(TAB_TOKEN, token);
      this.#tabToken = token;
    }
    const circumstances = { address: addressWithoutLesson().href, cutOff: this.#cutOff };
    sessionStorage.setItem(TAB_PLACE, JSON.stringify({ ...circumstances, ...place }));
  }

  /**
   * @param {any} run
   * @param {import("./page-screen.js").Place} place
   * @param {string | null} writer
   */
  #keepOnShelf({ token, sheet, summary, generated, labels }, place, writer) {
    const held = this.#pieceFor(sheet, token);
    if (!labels.length || (!held && this.#essence() === this.#untouched)) return;
    const id = held?.id ?? newId();
    const changed = !held || token !== this.#shelvedToken;
    const declined = !changed && held.declined;
    this.#pieces.set(sheet, id);
    shelve(
      { id, saved: Date.now(), summary, generated, writer, declined, place },
      changed ? token : undefined,
    );
    this.#shelvedToken = token;
  }

  /**
   * The piece that this page may write to. One that another tab is working on stays that tab's.
   * @param {string} sheet
   * @param {string} token
   */
  #pieceFor(sheet, token) {
    const isFree = (/** @type {import("./saved-work.js").Piece} */ { writer }) =>
      !writer || writer === this.#page;
    if (!this.#pieces.has(sheet)) {
      // Work that was restored, reloaded or resumed goes on where it lies.
      const same = shelved().find((each) => isFree(each) && tokenOnShelf(each.id) === token);
      this.#pieces.set(sheet, same?.id ?? "");
    }
    const piece = pieceOnShelf(this.#pieces.get(sheet) ?? "");
    return piece && isFree(piece) ? piece : null;
  }
}

/** @param {() => void} write */
function faultOf(write) {
  try {
    write();
    return "";
  } catch (error) {
    return error instanceof Error && error.name === "QuotaExceededError" ? STORAGE_FULL : STORAGE_FORBIDDEN;
  }
}

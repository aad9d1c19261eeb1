// Saves the user's work as it changes: for a reload of this tab, and as recent work for any later one.

import { randomId } from "../random-id.js";
import { addressWithoutLesson } from "./address.js";
import { listSavedWork, readSavedToken, readSavedWork, writeSavedWork } from "./saved-work.js";
import { isStorageFull, parseJsonOrNull, tryStorage } from "./storage.js";

/**
 * @import { PageRun } from "../connection/protocol.js"
 * @import { ViewState, Work } from "./arrive-request.js"
 */

const TAB_TOKEN_KEY = "kwviz";
const TAB_VIEW_KEY = "kwviz.place";
const STORAGE_FULL =
  "The browser's storage is full, so this work is not being saved. Forget some graphs under Open, or export it as a scenario.";
const STORAGE_FORBIDDEN =
  "This browser does not let the page save your work. Before you close the tab, copy its link or export it as a scenario.";

/**
 * What this tab showed before a reload.
 * @returns {Work | null}
 */
export function workBeforeReload() {
  const stored = parseJsonOrNull(tryStorage(() => sessionStorage.getItem(TAB_VIEW_KEY)));
  if (!stored) return null;
  const { address, cutOff, ...viewState } = stored;
  const token = sessionStorage.getItem(TAB_TOKEN_KEY);
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (
    performance.getEntriesByType("navigation")
  );
  // The browser counts a reload from its own error page as a fresh visit.
  const isReload = navigation && (navigation.type !== "navigate" || cutOff);
  return isReload && token && address === addressWithoutLesson().href ? { ...viewState, token } : null;
}

export class Autosave {
  /** Whether all of the work would outlast a reload. */
  survivesReload = true;
  #writerId = randomId();
  /** @type {Map<string, string>} The id of the saved work for each drawing's id. */
  #savedIds = new Map();
  #tokenInTab = "";
  #tokenInRecentWork = "";
  /** The work's key while the user has done nothing that is worth keeping. */
  #untouchedKey;
  #warning = "";
  #isDisconnected = false;
  #screen;

  /** @param {import("./page-screen.js").PageScreen} screen */
  constructor(screen) {
    this.#screen = screen;
    this.#untouchedKey = this.#workKey();
    const save = () => this.#save();
    screen.addEventListener("run", save);
    screen.tabs.addEventListener("open", save);
    screen.server.on(["comparison", "experiment"], save);
    // After the other listeners, since one of them keeps the score.
    for (const type of ["step", "breakpoints", "score"])
      screen.clock.addEventListener(type, () => queueMicrotask(save));
    screen.server.on("status", () => this.#followConnection());
    addEventListener("pagehide", () => this.#save(null));
    save();
  }

  /**
   * Keeps work that the user has deleted from being saved again before it changes.
   * @param {string} id
   */
  noteDeleted(id) {
    const run = this.#screen.usersRun;
    if (run && id === this.#savedIds.get(run.drawingId)) this.#untouchedKey = this.#workKey();
    this.#save();
  }

  /** @param {string | null} writer null leaves the work to any other tab */
  #save(writer = this.#writerId) {
    const run = this.#screen.usersRun;
    if (!run) return;
    const viewState = this.#screen.viewState();
    const tabWarning = storageWarning(() => this.#saveInTab(run, viewState));
    const recentWarning = storageWarning(() => this.#saveAsRecent(run, viewState, writer));
    const warning = tabWarning || recentWarning;
    this.survivesReload = !tabWarning;
    // There is nothing to lose until something has been done.
    if (warning === this.#warning || (warning && this.#isUntouched)) return;
    this.#warning = warning;
    this.#screen.notices.warn(warning);
  }

  #followConnection() {
    const isDisconnected = !this.#screen.server.connected;
    if (isDisconnected === this.#isDisconnected) return;
    this.#isDisconnected = isDisconnected;
    this.#save();
  }

  get #isUntouched() {
    return this.#workKey() === this.#untouchedKey;
  }

  /** A text that changes with the work, but not with the step or the tab. */
  #workKey() {
    const { breakpoints, score, compare } = this.#screen.viewState();
    const settingsOfB = parseJsonOrNull(compare)?.b;
    return JSON.stringify([breakpoints, score?.results, settingsOfB]) + this.#screen.usersRun?.token;
  }

  /**
   * @param {PageRun} run
   * @param {ViewState} viewState
   */
  #saveInTab({ token }, viewState) {
    if (token !== this.#tokenInTab) {
      sessionStorage.removeItem(TAB_VIEW_KEY); // if the rest fails, an older graph must not pass for this one
      sessionStorage.setItem(TAB_TOKEN_KEY, token);
      this.#tokenInTab = token;
    }
    const stored = { address: addressWithoutLesson().href, cutOff: this.#isDisconnected, ...viewState };
    sessionStorage.setItem(TAB_VIEW_KEY, JSON.stringify(stored));
  }

  /**
   * @param {PageRun} run
   * @param {ViewState} viewState
   * @param {string | null} writer
   */
  #saveAsRecent({ token, drawingId, summary, generated, labels }, viewState, writer) {
    const earlier = this.#writableWork(drawingId, token);
    if (!labels.length || (!earlier && this.#isUntouched)) return;
    const id = earlier?.id ?? randomId();
    const changed = !earlier || token !== this.#tokenInRecentWork;
    const declined = !changed && earlier.declined;
    this.#savedIds.set(drawingId, id);
    const work = { id, saved: Date.now(), summary, generated, writer, declined, place: viewState };
    writeSavedWork(work, changed ? token : undefined);
    this.#tokenInRecentWork = token;
  }

  /**
   * The saved work that this page may overwrite. One that another tab is working on stays that tab's.
   * @param {string} drawingId
   * @param {string} token
   */
  #writableWork(drawingId, token) {
    /** @param {import("./saved-work.js").SavedWork} work */
    const isFree = ({ writer }) => !writer || writer === this.#writerId;
    if (!this.#savedIds.has(drawingId)) {
      // Work that was restored, reloaded or resumed goes on in its old entry.
      const same = listSavedWork().find((each) => isFree(each) && readSavedToken(each.id) === token);
      this.#savedIds.set(drawingId, same?.id ?? "");
    }
    const work = readSavedWork(this.#savedIds.get(drawingId) ?? "");
    return work && isFree(work) ? work : null;
  }
}

/**
 * Writes to storage, and returns what to tell the user if that fails.
 * @param {() => void} write
 */
function storageWarning(write) {
  try {
    write();
    return "";
  } catch (error) {
    return isStorageFull(error) ? STORAGE_FULL : STORAGE_FORBIDDEN;
  }
}

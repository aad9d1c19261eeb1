// The recent work of all tabs, in the browser's local storage. Each entry has its own keys, and one writer.

import { isStorageFull, parseJsonOrNull, tryStorage } from "./storage.js";

/**
 * @typedef {object} SavedWork Its fields are a stored format.
 * @property {string} id
 * @property {number} saved when, in milliseconds
 * @property {string} summary
 * @property {boolean} generated whether its controls alone would make it again
 * @property {string | null} writer the open page that is working on it
 * @property {boolean} [declined] whether the offer to restore it was turned down
 * @property {import("./arrive-request.js").ViewState} place
 */

const WORK_KEY = "kwviz.work.";
const TOKEN_KEY = "kwviz.token.";
const SAVED_WORK_VERSION = 1;
const MAX_SAVED_WORKS = 20;

/** @returns {SavedWork[]} the newest first; none where storage is forbidden */
export function listSavedWork() {
  const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
  const ids = keys.filter((key) => key.startsWith(WORK_KEY)).map((key) => key.slice(WORK_KEY.length));
  return ids.flatMap((id) => readSavedWork(id) ?? []).sort((a, b) => b.saved - a.saved);
}

/**
 * @param {string} id
 * @returns {SavedWork | null}
 */
export function readSavedWork(id) {
  const work = parseJsonOrNull(localStorage.getItem(WORK_KEY + id));
  return work?.version === SAVED_WORK_VERSION && work.place ? { ...work, id } : null;
}

/**
 * The scenario of a saved work, as in a link.
 * @param {string} id
 */
export const readSavedToken = (id) => localStorage.getItem(TOKEN_KEY + id) ?? "";

/**
 * Saves an entry, and drops the oldest if there are too many. Throws if storage is full or forbidden.
 * @param {SavedWork} work
 * @param {string} [token] its scenario, if that has changed
 */
export function writeSavedWork({ id, ...work }, token) {
  const entries = { [WORK_KEY + id]: JSON.stringify({ version: SAVED_WORK_VERSION, ...work }) };
  if (token) entries[TOKEN_KEY + id] = token;
  storeMakingRoom(entries, id);
  if (token) for (const each of othersByWorth(id).slice(MAX_SAVED_WORKS - 1)) deleteSavedWork(each.id);
}

/**
 * Writes to local storage. If that is full, saved work that is cheap to lose makes room: generated graphs, and
 * entries past the limit on their number. If even that is not enough, it throws and all is as it was.
 * @param {Record<string, string>} entries by key
 * @param {string} [ownId] of the saved work that is being written
 */
export function storeMakingRoom(entries, ownId) {
  /** @type {Map<string, string | null>} What each key held before this call. */
  const before = new Map();
  /** @param {string} key */
  const remember = (key) => before.has(key) || before.set(key, localStorage.getItem(key));
  /** @type {SavedWork[] | undefined} */
  let expendable;
  for (;;) {
    try {
      for (const [key, value] of Object.entries(entries)) {
        remember(key);
        localStorage.setItem(key, value);
      }
      return;
    } catch (error) {
      const limit = ownId ? MAX_SAVED_WORKS - 1 : MAX_SAVED_WORKS;
      expendable ??= othersByWorth(ownId).filter(({ generated }, rank) => generated || rank >= limit);
      const next = isStorageFull(error) && expendable.pop();
      if (!next) {
        restoreStorage(before);
        throw error;
      }
      for (const prefix of [WORK_KEY, TOKEN_KEY]) remember(prefix + next.id);
      deleteSavedWork(next.id);
    }
  }
}

/**
 * All other saved work, the most worth keeping first: the user's own graphs, which no control makes again, and
 * then generated ones. Within each kind the newest come first.
 * @param {string | undefined} id
 */
function othersByWorth(id) {
  const others = listSavedWork().filter((each) => each.id !== id);
  return others.sort((a, b) => Number(a.generated) - Number(b.generated));
}

/** @param {Map<string, string | null>} values by key; null where there was none */
function restoreStorage(values) {
  const changed = [...values].filter(([key, value]) => localStorage.getItem(key) !== value);
  // All that is new goes first, or the old might not fit.
  for (const [key] of changed) localStorage.removeItem(key);
  for (const [key, value] of changed) if (value !== null) localStorage.setItem(key, value);
}

/** @param {string} id */
export function deleteSavedWork(id) {
  localStorage.removeItem(WORK_KEY + id);
  localStorage.removeItem(TOKEN_KEY + id);
}

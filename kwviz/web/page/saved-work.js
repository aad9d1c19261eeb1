// The recent work of all tabs, in the browser's local storage. Each entry has its own keys, and one writer.

import { parseJsonOrNull, tryStorage } from "./storage.js";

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
  if (token) localStorage.setItem(TOKEN_KEY + id, token);
  localStorage.setItem(WORK_KEY + id, JSON.stringify({ version: SAVED_WORK_VERSION, ...work }));
  if (!token) return;
  // Generated graphs make room first, since they cost nothing to make again.
  const others = listSavedWork().filter((each) => each.id !== id);
  others.sort((a, b) => Number(a.generated) - Number(b.generated));
  for (const each of others.slice(MAX_SAVED_WORKS - 1)) deleteSavedWork(each.id);
}

/** @param {string} id */
export function deleteSavedWork(id) {
  localStorage.removeItem(WORK_KEY + id);
  localStorage.removeItem(TOKEN_KEY + id);
}

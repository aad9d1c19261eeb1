// The recent work of all tabs, in the browser's local storage. Each piece has keys of its own, and one writer.

import { parsedOrNull } from "./page-screen.js";

/**
 * @typedef {object} Piece
 * @property {string} id
 * @property {number} saved when, in milliseconds
 * @property {string} summary
 * @property {boolean} generated whether its controls alone would make it again
 * @property {string | null} writer the open page that is working on it
 * @property {boolean} [declined] whether the offer to restore it was turned down
 * @property {import("./page-screen.js").Place} place
 */

const SHELF = "kwviz.work.";
const SHELF_VERSION = 1;
const SHELF_ROOM = 20;
const keyOfToken = (/** @type {string} */ id) => `kwviz.token.${id}`;

/** @returns {Piece[]} the newest first; none where storage is forbidden */
export function shelved() {
  try {
    const ids = Object.keys(localStorage).flatMap((key) =>
      key.startsWith(SHELF) ? key.slice(SHELF.length) : [],
    );
    return ids.flatMap((id) => pieceOnShelf(id) ?? []).sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

/**
 * @param {string} id
 * @returns {Piece | null}
 */
export function pieceOnShelf(id) {
  const piece = parsedOrNull(localStorage.getItem(SHELF + id) ?? "");
  return piece?.version === SHELF_VERSION && piece.place ? { ...piece, id } : null;
}

/** @param {string} id */
export const tokenOnShelf = (id) => localStorage.getItem(keyOfToken(id)) ?? "";

/**
 * Throws if storage is full or forbidden.
 * @param {Piece} piece
 * @param {string} [token] its scenario, if that has changed
 */
export function shelve({ id, ...piece }, token) {
  if (token) localStorage.setItem(keyOfToken(id), token);
  localStorage.setItem(SHELF + id, JSON.stringify({ version: SHELF_VERSION, ...piece }));
  if (!token) return;
  // Generated graphs make room first, since they cost nothing to make again.
  const others = shelved().filter((each) => each.id !== id);
  others.sort((a, b) => Number(a.generated) - Number(b.generated));
  for (const each of others.slice(SHELF_ROOM - 1)) unshelve(each.id);
}

/** @param {string} id */
export function unshelve(id) {
  localStorage.removeItem(SHELF + id);
  localStorage.removeItem(keyOfToken(id));
}

// The run on show, cached over a reload, so that it plays again before Python has loaded.
// It is only a cache: the work itself is kept by page/autosave.js, which must not run out of room for it.

import { parseJsonOrNull, tryStorage } from "../page/storage.js";

const LAST_RUN = "kwviz.site.last-run";
const MAX_CACHED_LENGTH = 1_000_000;

/**
 * @param {string} build names this version of the site, as the cache holds for no other
 * @returns {Record<string, string> | null} its parts
 */
export function takeLastRun(build) {
  const cached = parseJsonOrNull(tryStorage(() => sessionStorage.getItem(LAST_RUN)));
  tryStorage(() => sessionStorage.removeItem(LAST_RUN));
  return cached?.build === build ? cached.parts : null;
}

/**
 * @param {import("../connection/connection.js").Connection} server
 * @param {string} build
 */
export function cacheLastRun(server, build) {
  /** @type {Record<string, unknown> | null} */
  let usersRun = null;
  function follow() {
    const { graph, run, page, optimum } = server.parts;
    // A new workbench has neither the history nor the student's code.
    const isRepeatable = !String(page.controls.algorithm.value).startsWith("program:");
    const afresh = { ...page, canUndo: false, canRedo: false, changed: null, jump: null, welcome: false };
    if (!page.lesson) usersRun = isRepeatable ? { graph, run, optimum, page: afresh } : null;
  }
  function save() {
    const parts = Object.entries(usersRun ?? {}).map(([name, part]) => [name, JSON.stringify(part)]);
    const text = JSON.stringify({ build, parts: Object.fromEntries(parts) });
    if (usersRun && text.length <= MAX_CACHED_LENGTH)
      tryStorage(() => sessionStorage.setItem(LAST_RUN, text));
  }
  server.on(["page", "optimum"], follow);
  addEventListener("pagehide", save);
  follow();
}

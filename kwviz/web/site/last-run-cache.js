// The run on show, cached over a reload, so that it plays again before Python has loaded.
// It is only a cache: the work itself is kept by page/autosave.js, which must not run out of room for it.

const LAST_RUN = "kwviz.site.last-run";
const MOST_LETTERS_CACHED = 1_000_000;

/**
 * @param {string} build the cache holds for no other
 * @returns {Record<string, string> | null} its parts
 */
export function takeLastRun(build) {
  try {
    const cached = JSON.parse(sessionStorage.getItem(LAST_RUN) ?? "null");
    sessionStorage.removeItem(LAST_RUN);
    return cached?.build === build ? cached.parts : null;
  } catch {
    return null;
  }
}

/**
 * @param {import("../connection/connection.js").Connection} server
 * @param {string} build
 */
export function cacheLastRun(server, build) {
  /** @type {Record<string, any> | null} */
  let own = null;
  function follow() {
    const { graph, run, page, optimum } = server.parts;
    // A new workbench has neither the history nor the student's code.
    const isRepeatable = !page.controls.algorithm.value.startsWith("program:");
    const afresh = { ...page, canUndo: false, canRedo: false, changed: null, jump: null, welcome: false };
    if (!page.lesson) own = isRepeatable ? { graph, run, optimum, page: afresh } : null;
  }
  function save() {
    const parts = Object.entries(own ?? {}).map(([name, part]) => [name, JSON.stringify(part)]);
    const text = JSON.stringify({ build, parts: Object.fromEntries(parts) });
    try {
      if (own && text.length <= MOST_LETTERS_CACHED) sessionStorage.setItem(LAST_RUN, text);
    } catch {
      // The page then waits for Python.
    }
  }
  server.on(["page", "optimum"], follow);
  addEventListener("pagehide", save);
  follow();
}

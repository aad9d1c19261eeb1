// A small sign over the page: Python is loading, has failed to, or is busy and can be stopped.

import { h } from "../dom.js";

/**
 * @param {import("./python.js").Python} python
 * @param {import("../link/connection.js").Connection} server
 */
export function pythonState(python, server) {
  const words = h("span");
  const bar = h("progress", { max: 1, "aria-label": "Loading Python" });
  const stop = h("button", { onclick: () => python.stop() }, "Stop Python");
  const retry = h("button", { onclick: () => python.start() }, "Try again");
  const element = h("div", { class: "python-state" }, words, bar, stop, retry);

  function wording() {
    const { state, busy, progress } = python;
    if (state === "failed") return `Python could not be loaded. ${progress.words}`;
    if (state === "ready") return progress.words || (busy ? "Working…" : "");
    return server.changesWaiting ? "Loading Python; your change is then applied" : "Loading Python";
  }

  function show() {
    const { state, busy, progress } = python;
    words.textContent = wording();
    element.hidden = !words.textContent;
    element.dataset.state = state;
    bar.hidden = state !== "loading";
    bar.value = progress.share ?? 0;
    stop.hidden = !busy;
    retry.hidden = state !== "failed";
  }

  python.addEventListener("change", show);
  server.on("status", show);
  show();
  return element;
}

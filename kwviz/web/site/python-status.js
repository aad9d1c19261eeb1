// What the page says of Python: that it is loading or has failed to, and that it is busy and can be stopped.

import { h } from "../dom.js";
import { keepPositioned } from "../page/notice-position.js";

/**
 * @param {import("./python-client.js").PythonClient} python
 * @param {import("../connection/connection.js").Connection} server
 * @returns {(root: HTMLElement) => void} shows it over an element
 */
export function pythonStatus(python, server) {
  const loadingWords = h("span");
  const bar = h("progress", { max: 1, "aria-label": "Loading Python" });
  const retry = h("button", { onclick: () => python.start() }, "Try again");
  const loading = h("div", { class: "python-loading" }, loadingWords, bar, retry);
  const busyWords = h("span");
  const stop = h("button", { onclick: () => python.stop() }, "Stop Python");
  const busy = h("div", { class: "python-busy" }, busyWords, stop);

  function busyText() {
    if (python.state === "ready") return python.progress.words || (python.busy ? "Working…" : "");
    if (python.state === "failed" || !server.waiting.length) return "";
    if (!server.changesWaiting) return "Waiting for Python…";
    const isHeldUp = server.waiting.some(({ action }) => action === "lesson");
    return `Your change is applied once Python has loaded${isHeldUp ? ", and the lesson opens after it" : ""}.`;
  }

  function show() {
    const failed = python.state === "failed";
    loading.hidden = python.state === "ready";
    loading.classList.toggle("failed", failed);
    loadingWords.textContent = failed ? "Python could not be loaded." : "Loading Python";
    bar.hidden = failed;
    bar.value = python.progress.share ?? 0;
    retry.hidden = !failed;
    busyWords.textContent = busyText();
    busy.hidden = !busyWords.textContent;
    stop.hidden = !python.busy;
  }

  python.addEventListener("change", show);
  server.on("status", show);
  show();
  return (root) => {
    root.append(loading, busy);
    if (!root.matches(".loading")) keepPositioned(loading, root);
  };
}

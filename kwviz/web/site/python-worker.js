// The worker that holds Python and the workbench; see kwviz.site.host, and python-client.js for the other end.

import { loadPython } from "./load-pyodide.js";

/** @type {{answer(requests: string): void, do_next_job(): void, has_jobs: boolean}} */
let host;
let isJobScheduled = false;

/**
 * @param {number | null} share
 * @param {string} words
 */
const tellProgress = (share, words) => postMessage({ progress: { share, words } });

/** @param {import("./python-client.js").WorkerSetup} site */
async function startHost({ python, base, lessons, token }) {
  const pyodide = await loadPython(python, base, tellProgress);
  const hosting = pyodide.pyimport("kwviz.site.host");
  if (lessons) {
    const response = await fetch(new URL(lessons, base));
    if (!response.ok) throw new Error(`The lessons could not be fetched (${response.status}).`);
    hosting.unpack_lessons(await response.text());
  }
  host = hosting.Host(token ?? undefined, (/** @type {string} */ text) => postMessage({ text }));
}

/** @param {unknown} error */
function tellEnd(error) {
  console.warn(error);
  postMessage({ ended: error instanceof Error ? error.message : String(error) });
}

/**
 * Jobs wait for the event loop, so that a request such as Cancel gets in between them.
 * @param {() => void} call
 */
function takeTurn(call) {
  postMessage({ inCall: true });
  try {
    call();
    if (host.has_jobs && !isJobScheduled) setTimeout(doNextJob);
    isJobScheduled ||= host.has_jobs;
  } catch (error) {
    tellEnd(error);
  }
  postMessage({ inCall: false });
}

function doNextJob() {
  isJobScheduled = false;
  takeTurn(() => host.do_next_job());
}

// Held for as long as this worker lives; see stuck-workers.js.
navigator.locks?.request(self.name, () => new Promise(() => {})).catch(() => {});

addEventListener("message", ({ data }) => {
  if (data.site) startHost(data.site).then(() => postMessage({ ready: true }), tellEnd);
  else takeTurn(() => host.answer(data.requests));
});

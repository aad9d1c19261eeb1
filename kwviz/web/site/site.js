// Starts the static site: the same page as under Panel, answered by recordings and by Python in a worker.

import { loadBokehFrom } from "../bokeh.js";
import { h } from "../dom.js";
import { Connection } from "../connection/connection.js";
import { arrivalRequest } from "../page/arrive-request.js";
import { loadingScreen } from "../page/loading-screen.js";
import { Notices } from "../page/notices.js";
import { PageScreen } from "../page/page-screen.js";
import { FullWindow } from "../page/full-window.js";
import { linkLicencesInHelp } from "../player/help.js";
import { addCodeTab } from "./code-tab.js";
import { cacheLastRun, takeLastRun } from "./last-run-cache.js";
import { SiteChannel } from "./site-channel.js";
import { pythonStatus } from "./python-status.js";
import { PythonClient, whyNoPython } from "./python-client.js";
import { RecordedAnswers, tokenOf } from "./recorded-answers.js";
import { StuckWorkers } from "./stuck-workers.js";

/**
 * @typedef {object} SiteConfig See kwviz.site.build.
 * @property {import("./load-pyodide.js").PythonConfig} python
 * @property {import("./code-tab.js").EditorConfig} editor
 * @property {import("./download-cache.js").RuntimeFile} worker its script
 * @property {string} bokeh the URL of its script
 * @property {string} licences the URL of their page
 * @property {string | null} lessons the URL of the extra lessons
 * @property {string} charts
 */

/** @param {PageScreen} screen */
function explainExperiments({ tabs, root }) {
  /** @type {Record<string, () => object>} */ (tabs.builders).Experiments = () => {
    const card = h(
      "main",
      { class: "card without-server" },
      h("h2", {}, "Experiments need kwviz on your own computer"),
      h("p", {}, "They average hundreds of runs in several processes, and this site runs in your browser."),
      h("p", {}, "Install kwviz and start it with ", h("code", {}, "kwviz serve"), "."),
      h("p", {}, "Export your graph as a scenario here, and open it there."),
    );
    root.append(card);
    return { elements: [card], panes: [] };
  };
}

/**
 * @param {PythonClient} python
 * @param {Notices} notices
 */
function reportLoadErrors(python, notices) {
  let hadFailed = false;
  python.addEventListener("change", () => {
    const failed = python.state === "failed";
    if (failed || hadFailed) notices.say(failed ? whyNoPython(python) : "", failed);
    hadFailed = failed;
  });
}

/**
 * @param {PythonClient} python
 * @param {Notices} notices
 */
function reportStuckWorkers(python, notices) {
  const stuckWorkers = new StuckWorkers((text) => notices.warn(text));
  python.addEventListener("stopped", () => stuckWorkers.watch(python.endedWorkerName));
  addEventListener("pagehide", () => python.busy && stuckWorkers.watch(python.workerName));
}

/** @param {SiteConfig & import("./recorded-answers.js").Recordings} config */
async function openSite(config) {
  const cacheKey = config.python.bytecode;
  const recorded = new RecordedAnswers(config, takeLastRun(cacheKey));
  const base = new URL(".", location.href).href;
  const token = JSON.parse(config.opening.parts.page).welcome ? null : tokenOf(config.opening);
  const python = new PythonClient(config.worker, {
    python: config.python,
    lessons: config.lessons,
    base,
    token,
  });
  const channel = new SiteChannel(python, recorded);
  const server = new Connection(channel, { number: 0, served: false });
  const notices = new Notices(server);
  const fullWindow = new FullWindow(server, "");
  const showStatusOver = pythonStatus(python, server);
  const loading = loadingScreen(notices);
  reportLoadErrors(python, notices);
  reportStuckWorkers(python, notices);
  loadBokehFrom(config.bokeh);
  linkLicencesInHelp(config.licences);
  addEventListener("beforeunload", (event) => {
    if (python.state === "loading" && server.changesWaiting) event.preventDefault();
  });
  showStatusOver(loading);
  document.body.append(loading);
  // After the first paint, which it should not have to share the machine with.
  setTimeout(() => python.start(), 200);

  const request = fullWindow.firstRequest() ?? arrivalRequest({}, "first");
  await server.send(request);
  while (!server.parts.page) {
    await offerTheOpeningRun(loading, python);
    await server.send(request);
  }
  const screen = new PageScreen(server, notices, config.charts);
  explainExperiments(screen);
  addCodeTab(screen, config.editor, python);
  screen.root.classList.add("site");
  showStatusOver(screen.root);
  fullWindow.attach(screen);
  channel.restoreRequest = () => {
    const request = fullWindow.restoreRequest();
    // With the same id, the page goes on saving to the same entry of its recent work.
    return request && { ...request, drawing_id: screen.usersRun?.drawingId };
  };
  cacheLastRun(server, cacheKey);
  loading.replaceWith(screen.root);
}

/**
 * Without Python the address's own work cannot be shown. It stays as it is, for another try.
 * @param {HTMLElement} loading
 * @param {PythonClient} python
 */
async function offerTheOpeningRun(loading, python) {
  const words = /** @type {HTMLElement} */ (loading.querySelector("main p"));
  const earlier = [...words.childNodes];
  words.replaceChildren(h("a", { href: "./" }, "Go to the opening run and the lessons"));
  while (python.state !== "loading") {
    await new Promise((resolve) => python.addEventListener("change", resolve, { once: true }));
  }
  words.replaceChildren(...earlier);
}

openSite(JSON.parse(document.getElementById("site")?.textContent ?? ""));

// The static site: the same page as under Panel, on a line to recordings and to Python in a worker.

import { loadBokehFrom } from "../bokeh.js";
import { h } from "../dom.js";
import { Connection } from "../connection/connection.js";
import { loadingScreen } from "../page/loading-screen.js";
import { notices } from "../page/notices.js";
import { PageScreen, arrival } from "../page/page-screen.js";
import { WindowOwner } from "../page/full-window.js";
import { addCodeView } from "./code-tab.js";
import { cacheLastRun, takeLastRun } from "./last-run-cache.js";
import { SiteLine } from "./site-channel.js";
import { pythonState } from "./python-status.js";
import { Python, whyNoPython } from "./python-client.js";
import { StandIn, tokenOf } from "./recorded-answers.js";

/** @param {PageScreen} screen */
function explainExperiments({ tabs, root }) {
  tabs.builders.Experiments = () => {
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
 * @param {Python} python
 * @param {ReturnType<typeof notices>} notes
 */
function tellFailures(python, notes) {
  let hadFailed = false;
  python.addEventListener("change", () => {
    const failed = python.state === "failed";
    if (failed || hadFailed) notes.say(failed ? whyNoPython(python) : "", failed);
    hadFailed = failed;
  });
}

/** @param {any} config see kwviz.site.build */
async function openSite(config) {
  const build = config.python.bytecode;
  const standIn = new StandIn(config, takeLastRun(build));
  const base = new URL(".", location.href).href;
  const token = JSON.parse(config.opening.parts.page).welcome ? null : tokenOf(config.opening);
  const python = new Python(config.worker, { python: config.python, lessons: config.lessons, base, token });
  const line = new SiteLine(python, standIn);
  const server = new Connection(line, { served: false });
  const notes = notices(server);
  const owner = new WindowOwner(server, "");
  const showStateOver = pythonState(python, server);
  const loading = loadingScreen(notes);
  tellFailures(python, notes);
  loadBokehFrom(config.bokeh);
  addEventListener("beforeunload", (event) => {
    if (python.state === "loading" && server.changesWaiting) event.preventDefault();
  });
  showStateOver(loading);
  document.body.append(loading);
  // After the first paint, which it should not have to share the machine with.
  setTimeout(() => python.start(), 200);

  const request = owner.firstRequest() ?? arrival({}, "first");
  await server.send(request);
  while (!server.parts.page) {
    await offerTheOpeningRun(loading, python);
    await server.send(request);
  }
  const screen = new PageScreen(server, notes, config.charts);
  explainExperiments(screen);
  addCodeView(screen, config.editor, python);
  screen.root.classList.add("site");
  showStateOver(screen.root);
  owner.take(screen);
  line.restoring = () => ({ ...server.recovery?.restoring(), sheet: screen.own?.sheet });
  cacheLastRun(server, build);
  loading.replaceWith(screen.root);
}

/**
 * Without Python the address's own work cannot be shown. It stays as it is, for another try.
 * @param {HTMLElement} loading
 * @param {Python} python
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

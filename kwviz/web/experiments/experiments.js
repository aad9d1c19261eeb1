// The Experiments tab's controls and words. Python decides what they say.

import { h, unbroken } from "../dom.js";
import { showStartOrCancel } from "../start-or-cancel.js";
import { plotRow } from "./plots.js";

export function experimentsView(server) {
  const { parts } = server, send = (command, value = null) => server.send({ action: "experiment", command, value });
  const busy = () => parts.progress !== null;

  const choices = h("div", { class: "choice", role: "group", "aria-label": "Experiment" });
  const control = h("span");
  const option = h("select", { onchange: () => send("set", option.value) });
  const start = h("button", { class: "strong", onclick: () => send(busy() ? "cancel" : "start") });
  const sentence = h("p", { class: "sentence" });
  const caveats = h("p", { class: "aside" });
  const subject = h("span", { class: "subject" });
  const stale = h("b", { class: "stale" }, "Out of date");
  const problem = h("span", { class: "problem" });
  const progress = h("progress", { "aria-label": "Experiment's progress" });
  const working = h("span", { class: "working" }, "Measuring…", progress);
  const row = plotRow((number) => send("open", number)), plots = row.element;
  const run = h("select", { "aria-label": "Run to open" });
  const openRun = h("button", { onclick: () => send("open", Number(run.value)) }, "Open run");
  const hint = h("p", { class: "aside hint" }, "± and error bars: 95% confidence. Click a point to open its run (for a mean, the nearest run).");
  const findings = h("div", { class: "findings" },
    h("div", { class: "about-run aside", "aria-live": "polite" }, subject, problem, stale, working),
    h("div", { "aria-live": "polite" }, sentence, caveats), plots);
  const section = h("section", { class: "experiments waiting", "aria-label": "Experiments" },
    h("div", { class: "bar" }, choices, h("label", {}, control, option), start),
    findings, h("div", { class: "bar to-run" }, hint, run, openRun));

  function showProgress() {
    showStartOrCancel(start, "Measure", busy());
    working.hidden = !busy();
    if (parts.progress % 1) progress.value = parts.progress;
    else progress.removeAttribute("value"); // while it starts and while it draws
  }

  function show() {
    const shown = parts.experiment;
    if (!choices.firstChild) choices.append(...shown.names.map((name) => h("button", { onclick: () => send("choose", name) }, name)));
    section.classList.remove("waiting");
    for (const choice of choices.children) choice.ariaPressed = choice.textContent === shown.name;
    control.textContent = shown.control;
    option.replaceChildren(...shown.options.map((text) => new Option(text, text, false, text === shown.option)));
    for (const [name, element] of Object.entries({ sentence, caveats, subject, problem })) {
      if (element.textContent !== unbroken(shown[name])) element.textContent = unbroken(shown[name]);
    }
    stale.hidden = !shown.stale;
    subject.title = shown.subject;
    section.classList.toggle("empty", !shown.sentence);
    plots.classList.toggle("faded", shown.stale);
  }

  function showPlots() {
    const drawn = parts.plots;
    row.show(drawn);
    run.replaceChildren(...(drawn[0]?.targets ?? []).map(([, , , number, text]) => new Option(text, number)));
    run.disabled = openRun.disabled = !run.length;
  }

  for (const [name, update] of Object.entries({ experiment: show, progress: showProgress, plots: showPlots })) {
    server.on(name, update);
    if (name in parts) queueMicrotask(update); // once it is in the page, whose font the plots take
  }
  return section;
}

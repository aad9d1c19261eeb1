// The Experiments tab's controls and words. Python decides what they say.

function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function render({ model, el }) {
  // Panel cannot send a message from a component that joined the page late until some property has been synced.
  model.rendered = true;
  const send = (action, value = null) => model.send_msg({ action, value });
  const busy = () => model.progress !== null;

  const choices = model.shown.names.map((name) => make("button", { onclick: () => send("choose", name) }, name));
  const control = make("span");
  const option = make("select", { onchange: () => send("set", option.value) });
  const start = make("button", { className: "strong", onclick: () => send(busy() ? "cancel" : "start") });
  const sentence = make("p", { className: "sentence" });
  const caveats = make("p", { className: "aside" });
  const subject = make("span");
  const stale = make("b", { className: "stale" }, "Out of date");
  const problem = make("span", { className: "problem" });
  const progress = make("progress", { ariaLabel: "Experiment's progress" });
  const working = make("span", { className: "working" }, "Measuring…", progress);
  const plots = make("div", { className: "plots" }, model.get_child("plots"));
  const run = make("select", { ariaLabel: "Run to open" });
  const footer = make(
    "div",
    { className: "bar" },
    make("span", { className: "aside" }, "± and error bars: 95% confidence. Click a point to open its run (for a mean, the nearest run)."),
    run,
    make("button", { onclick: () => send("open", Number(run.value)) }, "Open run"),
  );
  el.append(
    make(
      "section",
      { className: "experiments", ariaLabel: "Experiments" },
      make(
        "div",
        { className: "bar" },
        make("div", { className: "choice", role: "group", ariaLabel: "Experiment" }, ...choices),
        make("label", {}, control, option),
        start,
      ),
      make("div", { className: "about-run aside", ariaLive: "polite" }, stale, subject, problem, working),
      make("div", { ariaLive: "polite" }, sentence, caveats),
      plots,
      footer,
    ),
  );

  function showProgress() {
    start.textContent = busy() ? "Cancel" : "Measure";
    working.hidden = !busy();
    if (model.progress % 1) progress.value = model.progress;
    else progress.removeAttribute("value"); // while it starts and while it draws
  }

  function show() {
    const { shown } = model;
    for (const choice of choices) choice.ariaPressed = choice.textContent === shown.name;
    control.textContent = shown.control;
    option.replaceChildren(...shown.options.map((text) => new Option(text, text, false, text === shown.option)));
    for (const [name, element] of Object.entries({ sentence, caveats, subject, problem })) {
      if (element.textContent !== shown[name]) element.textContent = shown[name];
    }
    stale.hidden = !shown.stale;
    el.querySelector("section").classList.toggle("empty", !shown.sentence);
    plots.classList.toggle("faded", shown.stale);
  }

  function listRuns() {
    run.replaceChildren(...model.runs.map(([row, text]) => new Option(text, row)));
    footer.hidden = !model.runs.length;
  }

  for (const [name, update] of Object.entries({ shown: show, progress: showProgress, runs: listRuns })) {
    model.on(name, update);
    update();
  }
}

// Two runs side by side, with one camera and one clock. Run A is the one in the Run tab.

import { formula, h, iconButton } from "../dom.js";
import { Controls } from "../page/controls.js";
import { compareSettings } from "../page/setting-controls.js";
import { Camera } from "../player/camera.js";
import { Clock } from "../player/clock.js";
import { Gestures } from "../player/gestures.js";
import { legend } from "../player/legend.js";
import { decoded } from "../player/playback.js";
import { Stage } from "../player/stage.js";
import { transport } from "../player/transport.js";
import { stackWhenLarger } from "./stacking.js";

function side(letter, camera) {
  const clock = new Clock(), stage = Object.assign(new Stage(clock, camera), { paired: true });
  const head = h("div", { class: "side-head" }, h("h2", {}, letter)), caption = h("p", { class: "side-caption" });
  const element = h("section", { class: "side", "aria-label": `Run ${letter}` }, head, stage.element, legend(clock, stage), caption);
  function show(index, animate, marked) {
    stage.overlay = { marked, markedWords: "differs" };
    clock.seek(index, animate);
    caption.replaceChildren(h("span", {}, ...formula(clock.step.caption)));
    clock.dispatchEvent(new Event("overlay"));
  }
  const addControls = (controls) => head.append(...compareSettings(controls));
  return { clock, stage, element, show, addControls };
}

// The joint steps take their place in the run, their stops and their ticks from the two runs.
function jointRun(joint, runs) {
  joint.steps.forEach((step, index) => {
    const own = step.pair.map((at, i) => runs[i].steps[at]);
    const moved = own.filter((_, i) => !index || step.pair[i] !== joint.steps[index - 1].pair[i]);
    Object.assign(step, {
      phase: index === joint.steps.length - 1 ? "end" : "", line: index, ends: moved.flatMap(({ ends }) => ends),
      quiet: moved.every(({ quiet }) => quiet), event: moved.find(({ event }) => event)?.event,
    });
  });
  const first = joint.firstDifference;
  return decoded({ ...joint, invariants: [], sections: first == null ? [] : [{ start: first, title: "first difference" }] });
}

export function compareView(server, controlsOfA, runOfA) {
  const camera = new Camera(), clock = new Clock(), sides = [side("A", camera), side("B", camera)];
  const toFirst = h("button", { onclick: () => (clock.pause(), clock.seek(clock.run.firstDifference)) }, "First difference");
  const bar = transport(clock, toFirst, iconButton("fit", "Fit to view", () => camera.fit()));
  const element = h("main", { class: "card wide compare waiting" }, h("div", { class: "sides" }, ...sides.map((each) => each.element)), bar);
  const controlsOfB = new Controls(null, (changes) => server.send({ action: "compare", changes }));
  let settingsOfB = null;
  stackWhenLarger(element.querySelector(".sides"), camera, clock);
  sides[0].addControls(controlsOfA);
  for (const { stage } of sides) new Gestures(stage).usual = { tap: (node) => sides.forEach((each) => each.stage.select(node)) };

  clock.addEventListener("step", () => {
    const { step, run, progress, speed } = clock;
    sides.forEach((each, i) => ((each.clock.speed = speed), each.show(step.pair[i], progress < 1, run.array(step.differing))));
  });
  function receive() {
    const { graph, rival, page, comparison: { joint, controls, settings } } = server.parts, fresh = !controlsOfB.described;
    const runs = [{ ...runOfA(), jump: null, changed: null }, decoded({ ...graph, ...rival, frame: page.frame })];
    controlsOfB.update(controls);
    settingsOfB = settings;
    if (fresh) sides[1].addControls(controlsOfB);
    sides.forEach((each, i) => each.clock.load(runs[i]));
    toFirst.disabled = joint.firstDifference == null;
    element.classList.remove("waiting");
    if ([controlsOfA.described, controls].some(({ crash }) => crash.value !== null)) element.classList.add("with-crash");
    const next = jointRun(joint, runs), atEnd = clock.run && clock.index === clock.run.last;
    clock.load({ ...next, jump: { step: atEnd ? next.last : Math.min(clock.index, next.last) } });
  }
  server.on("comparison", receive);
  // An arrival brings the comparison before this view is built.
  if (server.parts.comparison) receive();
  return {
    element, clock,
    setB: (settings) => controlsOfB.change(settings),
    // What a link or a reload needs besides the scenario of run A.
    place: () => settingsOfB && JSON.stringify({ b: settingsOfB, step: clock.index }),
    goTo: (step) => clock.run?.steps[step] && clock.seek(+step),
  };
}

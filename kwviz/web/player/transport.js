// The caption, the timeline and the buttons that move the clock.

import { formula, h, iconButton, setIcon } from "../dom.js";
import { popover } from "../popover.js";
import { timeline } from "./timeline.js";

const UNITS = { line: "line", round: "round", inner: "inner loop", outer: "outer loop" };

export function transport(clock, ...extras) {
  const byHand = (act) => () => (clock.pause(), act());
  const play = iconButton("play", "Play", () => clock.toggle());
  play.classList.add("primary");
  const caption = h("p", { class: "caption" });
  const status = h("div", { role: "status" });
  const unit = h("select", { onchange: () => (clock.unit = unit.value) },
    ...Object.entries(UNITS).map(([value, text]) => h("option", { value }, text)));
  const speed = h("select", { "aria-label": "Speed", onchange: () => clock.setSpeed(+speed.value) },
    ...[0.25, 0.5, 1, 2, 4, 8, 16, 32].map((value) => h("option", { value }, `${value}×`)));
  speed.value = clock.speed;
  const skip = h("input", { type: "checkbox", onchange: () => (clock.skipQuiet = skip.checked) });

  let wasPlaying = false;
  clock.addEventListener("step", () => {
    const { step, index, run, playing } = clock;
    const counters = [["ℓ", step.ell], ["m", step.m]].filter(([, value]) => value != null).map((pair) => pair.join(" = "));
    const detail = [`round ${step.round}`, ...counters].join(" · ");
    status.replaceChildren(h("span", {}, `Step ${index} of ${run.last}`, h("i", {}, " · "), h("small", {}, ...formula(detail))));
    const stop = clock.stoppedBy ? [h("b", {}, ...formula(`Stopped ${clock.stoppedBy}. `, false))] : [];
    caption.replaceChildren(h("span", {}, ...stop, ...formula(step.caption)));
    // Replacing the icon on every step would swallow a click that straddles one.
    if (playing !== wasPlaying) setIcon(play, playing ? "pause" : "play", playing ? "Pause" : "Play");
    wasPlaying = playing;
  });

  return h("div", { class: "transport" },
    caption,
    h("div", { class: "controls" },
      h("div", { class: "buttons" },
        iconButton("first", "First step", byHand(() => clock.seek(0))),
        iconButton("back", "Step back", byHand(() => clock.move(-1))),
        play,
        iconButton("forward", "Step forward", byHand(() => clock.move(1))),
        iconButton("last", "Last step", byHand(() => clock.seek(clock.run.last)))),
      timeline(clock), status,
      h("div", { class: "extras" }, ...extras, speed, popover("more", "Playing options",
        h("label", {}, "Step size", unit),
        h("label", { title: "Pass over inner iterations in which nothing changes" }, "Skip quiet", skip)))));
}

// The caption, the timeline and the buttons that move the clock.

import { formula, h, iconButton, setIcon } from "../dom.js";

const UNITS = { line: "line", round: "round", inner: "inner loop", outer: "outer loop" };

export function transport(clock, ...extras) {
  const byHand = (act) => () => (clock.pause(), act());
  const play = iconButton("play", "Play", () => clock.toggle());
  play.classList.add("primary");
  const caption = h("p", { class: "caption" });
  const status = h("div", { role: "status" });
  const marks = h("div", { class: "marks", "aria-hidden": true });
  const scrubber = h("input", { type: "range", min: 0, "aria-label": "Timeline", oninput: () => clock.seek(+scrubber.value) });
  const unit = h("select", { "aria-label": "Step size", onchange: () => (clock.unit = unit.value) },
    ...Object.entries(UNITS).map(([value, text]) => h("option", { value }, text)));
  const speed = h("select", { "aria-label": "Speed", onchange: () => clock.setSpeed(+speed.value) },
    ...[0.25, 0.5, 1, 2, 4, 8, 16, 32].map((value) => h("option", { value }, `${value}×`)));
  speed.value = clock.speed;
  const skip = h("input", { type: "checkbox", onchange: () => (clock.skipQuiet = skip.checked) });

  clock.addEventListener("load", () => {
    const { steps, last, sections } = clock.run;
    const place = (index) => `${(100 * index) / (last || 1)}%`;
    // The last title is drawn leftwards from the end, over a short section before it.
    const crowded = (i) => i === sections.length - 2 && last - sections[i].start < 0.17 * last;
    scrubber.max = last;
    marks.replaceChildren(
      ...sections.map(({ start, title }, i) =>
        h("span", { style: `left:${place(start)};width:${place((sections[i + 1]?.start ?? last) - start)}` }, crowded(i) ? "" : title)),
      ...steps.flatMap((step, i) => (step.event ? [h("i", { class: step.event, style: `left:${place(i)}` })] : [])));
  });
  let wasPlaying = false;
  clock.addEventListener("step", () => {
    const { step, index, run, playing } = clock;
    const counters = [["ℓ", step.ell], ["m", step.m]].filter(([, value]) => value != null).map((pair) => pair.join(" = "));
    status.textContent = [`Step ${index} of ${run.last}`, `round ${step.round}`, ...counters].join(" · ");
    const stop = clock.stoppedBy ? [h("b", {}, `Stopped ${clock.stoppedBy}. `)] : [];
    caption.replaceChildren(h("span", {}, ...stop, ...formula(step.caption)));
    scrubber.value = index;
    // Replacing the icon on every step would swallow a click that straddles one.
    if (playing !== wasPlaying) setIcon(play, playing ? "pause" : "play", playing ? "Pause" : "Play");
    wasPlaying = playing;
  });

  return h("div", { class: "transport" },
    caption,
    h("div", { class: "timeline" }, marks, scrubber),
    h("div", { class: "controls" },
      h("div", { class: "buttons" },
        iconButton("first", "First step", byHand(() => clock.seek(0))),
        iconButton("back", "Step back", byHand(() => clock.move(-1))),
        play,
        iconButton("forward", "Step forward", byHand(() => clock.move(1))),
        iconButton("last", "Last step", byHand(() => clock.seek(clock.run.last)))),
      status, unit, speed,
      h("label", { title: "Pass over inner iterations in which nothing changes" }, skip, "Skip quiet"), ...extras));
}

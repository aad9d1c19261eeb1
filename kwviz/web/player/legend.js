// The key to the picture. It lists what the current phase can show.

import { formula, h } from "../dom.js";
import { COLOURS, themeChanges } from "../theme.js";
import { gauge } from "./gauge.js";
import { arrow, body, brackets, cross, disc, faintly, halo, heat, nameTag, rangeCircle, setType } from "./glyphs.js";
import { collars, portMark } from "./port-marks.js";
import { numbersLegend } from "./numbers-legend.js";
import { isSpeck } from "./proportions.js";
import { paintHighlightSign } from "./highlight.js";
import { tintKey, tintingOf } from "./tints.js";

const node = (look) => (pen, speck) => body(pen, 13, 13, 7.5, { ...look, speck });
const SIGNS_DRAWN = {
  white: node({}),
  gray: node({ gray: true }),
  ring: node({ ring: true }),
  x: (pen) => node({ wedge: 0.35, wedgeColour: COLOURS.x })(pen),
  p: (pen) => node({ wedge: 0.65, wedgeColour: COLOURS.p })(pen),
  halo: (pen) => (halo(pen, 13, 13, 5.5, 1), body(pen, 13, 13, 6, {})),
  xGauge: (pen) => gauge(pen, 13, 13, 8, 0.7, COLOURS.x),
  yGauge: (pen) => gauge(pen, 13, 13, 8, 0.7, COLOURS.z),
  glow: (pen) => (paintHighlightSign(pen), body(pen, 13, 13, 6, {})),
  message: (pen) => disc(pen, 13, 13, 3, COLOURS.ink),
  star: node({ star: true }),
  diamond: node({ diamond: true }),
  arrow: (pen) => arrow(pen, 2, 13, 34, 13, 7),
  mutual: (pen) => (collars(pen, [[6, 13], [20, 13]], 3.8), portMark(pen, [6, 13], [20, 13], 4.8, true), [6, 20].forEach((x) => disc(pen, x, 13, 3.6, COLOURS.mark))),
  mark: (pen) => portMark(pen, [-7, 13], [35, 13], 10, false),
  ratios: (pen) => (heat(pen, 13, 13, 6, 0.8), body(pen, 13, 13, 6, {})),
  unheard: (pen) => faintly(pen, true, () => node({ gray: true })(pen)),
  range: (pen) => rangeCircle(pen, 13, 13, 10, 3.14),
  changed: (pen) => brackets(pen, 13, 13, 6),
  lost: (pen) => cross(pen, 13, 13, 4, COLOURS.broken),
  crashed: node({ crashed: true }),
  name: (pen) => (setType(pen, 11, 400), nameTag(pen, "v", { x: 13, y: 13, width: 15, height: 14 })),
  broken: (pen) => disc(pen, 13, 13, 9, null, COLOURS.broken, 2.5),
};

// Where the legend lacks room, these go first, in this order. "Idle" is the message's sign while none is sent.
const SPARE_SIGNS = ["idle", "name", "white", "x", "arrow", "message"];

export function legend(clock, stage) {
  const element = h("ul", { class: "legend", "aria-label": "Legend" });
  let shown = "";
  const drawn = new Map();
  function draw(sign, words) {
    const canvas = h("canvas", { width: 52, height: 52, "aria-hidden": true });
    const pen = canvas.getContext("2d");
    pen.scale(2, 2);
    SIGNS_DRAWN[sign](pen, isSpeck(stage.radius));
    return h("li", {}, canvas, h("span", {}, ...formula(words)));
  }
  function entry([sign, words]) {
    const key = String([sign, words, isSpeck(stage.radius)]);
    const rank = SPARE_SIGNS.indexOf(sign === "message" && !stage.part("senders") ? "idle" : sign);
    if (!drawn.has(key)) drawn.set(key, draw(sign, words));
    if (rank >= 0) drawn.get(key).dataset.spare = rank;
    return drawn.get(key);
  }
  function show() {
    const { ratios, heard, marked, markedWords, still, glow } = stage.overlay;
    const tinting = tintingOf(stage);
    const entries = Object.entries({
      ...(still ?? clock.step).legend,
      ...(tinting && { white: null, gray: null }),
      ...(ratios && { halo: null, ratios: "share of the bound" }),
      glow: glow?.words,
      unheard: heard && "out of earshot",
      range: stage.range && "range",
      changed: markedWords ? marked && markedWords : clock.run.changed != null && "changed by the edit",
      name: stage.printed?.hasNames && "name",
    }).filter(([sign, words]) => words && (still || !stage.hidden.includes(sign)));
    const wanted = JSON.stringify([entries, tinting?.title, tinting?.key, stage.printed, isSpeck(stage.radius), !stage.part("senders")]);
    if (wanted !== shown) element.replaceChildren(...tintKey(clock.run, tinting), ...entries.map(entry), ...numbersLegend(stage.printed, tinting?.title));
    shown = wanted;
  }
  clock.addEventListener("painted", show);
  themeChanges.addEventListener("change", () => ((shown = ""), drawn.clear()));
  return element;
}

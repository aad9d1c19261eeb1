// Paints a stage on two canvases: edges, which rarely change, under nodes and whatever moves.

import { h } from "../dom.js";
import { COLOURS } from "../theme.js";
import { Stamps, Strokes } from "./brushes.js";
import { gauge } from "./gauge.js";
import { arrow, body, brackets, cross, disc, faintly, halo, heat, rangeCircle } from "./glyphs.js";
import { NodeLabels } from "./labels.js";
import { paintMarks } from "./port-marks.js";
import { isSpeck, partLength } from "./proportions.js";
import { paintHighlight } from "./highlight.js";
import { tintColours, tintingOf } from "./tints.js";

const MAX_DOTS = 2000;
const MAX_STROKED_NODES = 300;
const FLAGS = ["fill", "ring", "star", "diamond", "broken", "crashed"];
// A look is its flags, then its tint, then its wedge.
const WEDGE_BIT = FLAGS.length + 5;

export class Painter {
  edgeLayer = h("canvas", { "aria-hidden": true });
  nodeLayer = h("canvas", { role: "img" });
  note = h("div", { class: "stage-note" });
  lettering = null;
  #pixels = [];
  #visible = [];
  #brush = null;
  #noted = "";

  constructor(stage) {
    this.stage = stage;
  }

  // After the graph, the view or the theme has changed.
  paintEdges() {
    const { edges, labels, camera, radius } = this.stage, pen = this.#pen(this.edgeLayer);
    const pixels = (this.#pixels = labels.map((_, node) => this.stage.pixelOf(node)));
    const inView = ([x, y]) => x > -40 && y > -40 && x < camera.width + 40 && y < camera.height + 40;
    this.#visible = [...pixels.keys()].filter((node) => inView(pixels[node]));
    this.lettering = new NodeLabels(this.stage, pixels);
    const [colour, thickness] = [isSpeck(radius) ? COLOURS.speckEdge : COLOURS.edge, partLength("edge", radius)];
    pen.fillStyle = COLOURS.paper;
    pen.fillRect(0, 0, camera.width + 1, camera.height + 1);
    for (let e = 0; e < edges.length; e += 2) {
      const [[x0, y0], [x1, y1]] = [pixels[edges[e]], pixels[edges[e + 1]]];
      const outside = Math.max(x0, x1) < 0 || Math.max(y0, y1) < 0 || Math.min(x0, x1) > camera.width || Math.min(y0, y1) > camera.height;
      if (!outside) this.#line(pen, edges[e], edges[e + 1], colour, thickness);
    }
    const { width, height } = this.edgeLayer, above = this.#pen(this.nodeLayer);
    this.#brush = this.#visible.length > MAX_STROKED_NODES ? new Stamps(above, pen.getImageData(0, 0, width, height)) : new Strokes(above);
    const zoom = Math.round(100 * camera.zoom);
    this.nodeLayer.ariaLabel = `Graph of ${labels.length} nodes and ${edges.length / 2} edges at ${zoom}% zoom`;
  }

  paintNodes(progress) {
    const { stage } = this, { run, step, from, index } = stage.clock, { still, ratios, lit, heard, marked } = stage.overlay;
    const pen = this.#pen(this.nodeLayer), r = stage.radius, pixels = this.#pixels, brush = this.#brush, { levels } = brush;
    const eased = progress * progress * (3 - 2 * progress);
    const part = (name) => stage.part(name);
    const tween = (name) => {
      const now = part(name), before = (still ? null : run.array(run.steps[from].shows[name])) ?? now;
      return (node) => (now ? before[node] + (now[node] - before[node]) * eased : 0);
    };
    const [wedge, z, flags] = [tween("wedge"), tween("halo"), FLAGS.map(part)];
    const wedgeName = still ? still.wedge ?? "x" : step.wedge, largestHalo = still ? 1 : run.largestHalo;
    const isUnheard = stage.unheard();
    // `codeOf` gives a node's look as a whole number, or a negative one to pass it over.
    const onNodes = (name, reach, codeOf, draw) => {
      const put = brush.layer(name, reach, draw);
      const putFaint = brush.layer(`faint ${name}`, reach, (on, x, y, code) => {
        if (name.startsWith("body")) disc(on, x, y, r, COLOURS.paper); // or the edges would show through
        faintly(on, true, () => draw(on, x, y, code));
      });
      for (const node of this.#visible) {
        const code = codeOf(node);
        if (code >= 0) (isUnheard(node) ? putFaint : put)(pixels[node][0], pixels[node][1], code);
      }
    };
    const level = (share) => (share > 0 ? Math.ceil(share * levels) : -1);
    const lines = () => {
      this.#paintRange(pen);
      paintMarks(pen, stage, pixels, stroked);
      for (const other of lit ?? []) this.#line(pen, stage.selected, other, COLOURS.ink, Math.min(3, r));
      part("arrow")?.forEach((to, node) => to >= 0 && to !== node && faintly(pen, isUnheard(node), () => arrow(pen, ...pixels[node], ...pixels[to], r)));
      if (stage.band && stage.selected >= 0) this.#paintBand(pen, stage.band);
    };
    const stroked = brush instanceof Strokes;

    if (heard && stroked) this.#veilEdges(pen, isUnheard);
    const glow = stage.spotlight ?? stage.overlay.glow;
    const light = () => glow && paintHighlight(pen, glow, pixels, r, run.around);
    if (ratios) onNodes("heat", 2 * r, (node) => level(ratios[node] > 1 + 1e-6 ? 2 : Math.min(1, ratios[node])), (on, x, y, code) => heat(on, x, y, r, code / levels));
    else onNodes("halo", 2.3 * r + 1, (node) => level(z(node) / largestHalo), (on, x, y, code) => halo(on, x, y, r, code / levels));
    if (stroked) light(), lines();
    this.#noted = stage.hint;
    // Messages wait on their edges, so that a paused round still shows them.
    const along = index > from ? eased : 1;
    if (part("senders")) this.#paintDots("message", part("senders"), null, 0.05 + 0.65 * along, COLOURS.ink, partLength("message", r), part("lost"), part("carried"));
    if (part("flow") && along < 1) this.#paintDots("flow", part("flow"), part("payees"), along, COLOURS.z, r / 3);
    // Nodes are hollow where white would mean nothing.
    const tinting = tintingOf(stage), tinted = Boolean(tinting) || (!still && run.unused.includes("gray"));
    const lookOf = (node) => {
      let code = (Math.max(0, level(Math.min(1, wedge(node)))) << WEDGE_BIT) | ((tinting?.tints?.[node] ?? 0) << FLAGS.length);
      for (let bit = 0; bit < flags.length; bit++) if (flags[bit]?.[node]) code |= 1 << bit;
      return code;
    };
    onNodes(`body ${wedgeName} ${tinted}`, 2 * r + 14, lookOf, (on, x, y, code) => body(on, x, y, r, {
      gray: code & 1, ring: code & 2, star: code & 4, diamond: code & 8, broken: code & 16, crashed: code & 32,
      tint: tinted ? tintColours(run, (code >> FLAGS.length) & 31).fill : undefined,
      wedge: (code >> WEDGE_BIT) / levels, wedgeColour: COLOURS[wedgeName],
    }));
    const sums = part("gauge"), sumColour = part("halo") ? COLOURS.z : COLOURS.x;
    if (sums) onNodes("gauge", 2 * r, (node) => Math.max(0, level(sums[node])), (on, x, y, code) => gauge(on, x, y, r, code / levels, sumColour));
    const bracketed = marked ?? run.array(run.changed);
    if (bracketed) onNodes("brackets", 2 * r + 2, (node) => bracketed[node] - 1, (on, x, y) => brackets(on, x, y, r));
    brush.finish();
    if (!stroked) light(), lines();
    if (stage.selected >= 0 && !part("broken")?.[stage.selected]) disc(pen, ...pixels[stage.selected], r * 1.6 + 1, null, COLOURS.ink, 2);
    this.lettering.paint(pen);
    if (this.note.textContent !== this.#noted) this.note.textContent = this.#noted;
  }

  #pen(canvas) {
    const { camera } = this.stage, [width, height] = [camera.width, camera.height].map((side) => Math.round(side * devicePixelRatio) || 1);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext("2d", { willReadFrequently: canvas === this.edgeLayer });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, camera.width + 1, camera.height + 1);
    return pen;
  }

  #veilEdges(pen, isUnheard) {
    const { edges, radius } = this.stage;
    pen.beginPath();
    for (let e = 0; e < Math.min(edges.length, 2 * MAX_DOTS); e += 2) {
      if (!isUnheard(edges[e]) && !isUnheard(edges[e + 1])) continue;
      pen.moveTo(...this.#pixels[edges[e]]);
      pen.lineTo(...this.#pixels[edges[e + 1]]);
    }
    pen.strokeStyle = COLOURS.paper + "99";
    pen.lineWidth = partLength("edge", radius) + 1.5;
    pen.stroke();
  }

  #paintBand(pen, pixel) {
    pen.beginPath();
    pen.moveTo(...this.#pixels[this.stage.selected]);
    pen.lineTo(...pixel);
    pen.strokeStyle = COLOURS.accent;
    pen.lineWidth = 2.5;
    pen.stroke();
  }

  #line(pen, from, to, colour, width) {
    pen.beginPath();
    pen.moveTo(...this.#pixels[from]);
    pen.lineTo(...this.#pixels[to]);
    pen.strokeStyle = colour;
    pen.lineWidth = width;
    pen.stroke();
  }

  #paintRange(pen) {
    const { range, camera } = this.stage;
    if (range) rangeCircle(pen, ...camera.toScreen(range.x, range.y), range.reach * camera.scale, 5);
  }

  // One dot on each edge from a source to a target, `along` of the way. `carried` flags the run's links that have one.
  #paintDots(name, sources, targets, along, colour, radius, lost, carried) {
    const { run } = this.stage.clock, edges = carried ? run.array(run.edges) : this.stage.edges, trips = [], size = Math.max(1, radius);
    for (let e = 0; e < edges.length; e++) {
      if (carried ? carried[e] : sources[edges[e]] && (!targets || targets[edges[e ^ 1]])) trips.push(e);
    }
    const stride = Math.ceil(trips.length / MAX_DOTS);
    if (stride > 1) this.#noted = `One moving dot in ${stride} is drawn.`;
    const put = this.#brush.layer(name, 2 * size + 2, (pen, x, y, code) => faintly(pen, code & 2, () => {
      if (code & 1) cross(pen, x, y, partLength("lost", this.stage.radius), COLOURS.broken);
      else if (size > 1.6) disc(pen, x, y, size, colour);
      else (pen.fillStyle = colour), pen.fillRect(x - 0.9 * size, y - 0.9 * size, 1.8 * size, 1.8 * size); // looks the same, far sooner
    }));
    const isUnheard = this.stage.unheard();
    for (let i = 0; i < trips.length; i += stride) {
      const [x0, y0] = this.#pixels[edges[trips[i]]], [x1, y1] = this.#pixels[edges[trips[i] ^ 1]];
      put(x0 + (x1 - x0) * along, y0 + (y1 - y0) * along, (lost?.[trips[i]] && along > 0.35 ? 1 : 0) + 2 * isUnheard(edges[trips[i]]));
    }
  }
}

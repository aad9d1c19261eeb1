// The graph on two canvases: edges, which rarely change, under nodes and whatever moves.

import { Camera } from "./camera.js";
import { h } from "../dom.js";
import { COLOURS, themeChanges } from "../theme.js";
import { arrow, body, brackets, cross, disc, halo, heat, label } from "./glyphs.js";
import { labelSpots } from "./labels.js";

const MAX_DOTS = 2000;
const MIN_LABELLED_RADIUS = 9;
const MAX_LABELLED_NODES = 200;
const MAX_NAMED_NODES = 12;
const brief = (value) => (value >= 0.995 ? String(+value.toFixed(1)) : value.toPrecision(value < 0.0995 ? 1 : 2).slice(1));

export class Stage {
  selected = -1;
  // Where to show the radio range: {x, y, reach} in the plane, or null for the selected node's.
  probe = null;
  // What the open panel adds to the picture, all optional: {ratios, under, lit, heard, marked, markedWords}.
  // With `still`, {parts, legend}, that picture takes the place of the step's.
  overlay = {};
  // Parts of the picture to leave out.
  hidden = [];
  #edgeLayer = h("canvas", { "aria-hidden": true });
  canvas = h("canvas", { role: "img" });
  #note = h("div", { class: "stage-note" });
  element = h("div", { class: "stage" }, this.#edgeLayer, this.canvas, this.#note);
  #pixels = [];
  #spots = null;
  #pending = 0;
  #moved = true;
  #largest = 17;

  constructor(clock, camera = new Camera()) {
    Object.assign(this, { clock, camera });
    camera.addEventListener("move", () => this.repaint(true));
    themeChanges.addEventListener("change", () => this.repaint(true));
    clock.addEventListener("load", () => this.#load(clock.run));
    clock.addEventListener("step", () => this.repaint());
    new ResizeObserver(() => {
      if (!this.element.clientWidth) return; // in a closed tab
      this.#largest = (17 / 14) * parseFloat(getComputedStyle(this.element).fontSize);
      camera.margin = 3.77 * this.#largest;
      camera.resize(this.element.clientWidth, this.element.clientHeight);
    }).observe(this.element);
  }

  #load(run) {
    const chosen = this.labels?.[this.selected];
    if (String(run.frame) !== String(this.frame)) this.camera.fit(run.frame);
    this.frame = run.frame;
    this.labels = run.labels;
    this.points = run.array(run.points).slice();
    this.edges = run.array(run.edges);
    this.reach = run.array(run.reach);
    this.select(run.labels.indexOf(chosen));
    this.repaint(true);
  }

  select(node) {
    this.selected = node;
    this.clock.dispatchEvent(new Event("select"));
    this.repaint();
  }

  zoom(factor) {
    const { camera, selected } = this;
    camera.zoomAt(selected < 0 ? [camera.width / 2, camera.height / 2] : this.pixelOf(selected), factor);
  }

  get radius() {
    const side = Math.min(this.camera.width, this.camera.height) * this.camera.zoom;
    return Math.max(1.6, Math.min(this.#largest, (0.15 * side) / Math.sqrt(this.labels.length || 1)));
  }

  pixelOf(node) {
    return this.camera.toScreen(this.points[2 * node], this.points[2 * node + 1]);
  }

  nodeAt([x, y], slack) {
    let [nearest, least] = [-1, this.radius + slack];
    for (let node = 0; node < this.labels.length; node++) {
      const pixel = this.pixelOf(node), distance = Math.hypot(pixel[0] - x, pixel[1] - y);
      if (distance <= least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  // Show a node at another place with the edges it would have there. The server decides on release.
  preview(node, [x, y]) {
    this.points.set([x, y], 2 * node);
    if (this.reach) {
      const edges = [];
      for (let e = 0; e < this.edges.length; e += 2) {
        if (this.edges[e] !== node && this.edges[e + 1] !== node) edges.push(this.edges[e], this.edges[e + 1]);
      }
      for (let other = 0; other < this.labels.length; other++) {
        const distance = Math.hypot(this.points[2 * other] - x, this.points[2 * other + 1] - y);
        if (other !== node && distance <= this.reach[node]) edges.push(node, other);
      }
      this.edges = edges;
    }
    this.repaint(true);
  }

  repaint(moved = false) {
    this.#moved ||= moved;
    if (!this.clock.run) return;
    this.#pending ||= requestAnimationFrame(() => {
      this.#pending = 0;
      const progress = this.clock.progress;
      if (this.#moved) this.#paintEdges();
      this.#moved = false;
      this.#paintNodes(progress);
      if (progress < 1) this.repaint();
    });
  }

  #pen(canvas) {
    const [width, height] = [this.camera.width, this.camera.height].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const pen = canvas.getContext("2d");
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, this.camera.width, this.camera.height);
    return pen;
  }

  #paintEdges() {
    const pen = this.#pen(this.#edgeLayer), { edges, labels } = this;
    this.#pixels = labels.map((_, node) => this.pixelOf(node));
    this.#spots = null;
    const width = this.radius > 6 ? 1.4 : 0.7;
    for (let e = 0; e < edges.length; e += 2) this.#line(pen, edges[e], edges[e + 1], COLOURS.edge, width);
    const zoom = Math.round(100 * this.camera.zoom);
    this.canvas.ariaLabel = `Graph of ${labels.length} nodes and ${edges.length / 2} edges at ${zoom}% zoom`;
  }

  #paintNodes(progress) {
    const { run, step, from, index } = this.clock;
    const pen = this.#pen(this.canvas), r = this.radius, pixels = this.#pixels;
    const eased = progress * progress * (3 - 2 * progress);
    const { still } = this.overlay, channel = (name) => (still ? still.parts[name] : this.hidden.includes(name) ? null : run.array(step.shows[name]));
    const tween = (name) => {
      const now = channel(name), before = (still ? null : run.array(run.steps[from].shows[name])) ?? now;
      return (node) => (now ? before[node] + (now[node] - before[node]) * eased : 0);
    };
    const [wedge, z] = [tween("wedge"), tween("halo")];
    const [fill, ring, star, diamond, broken, crashed] = ["fill", "ring", "star", "diamond", "broken", "crashed"].map(channel);
    const wedgeName = still ? "x" : step.wedge, wedgeColour = COLOURS[wedgeName];
    const inView = ([x, y]) => x > -40 && y > -40 && x < this.camera.width + 40 && y < this.camera.height + 40;
    const nodes = [...pixels.keys()].filter((node) => inView(pixels[node]));

    const { ratios, under, lit, heard } = this.overlay;
    if (heard) this.#paintRegion(pen, heard);
    this.#paintRange(pen);
    for (const node of nodes) {
      if (ratios) heat(pen, ...pixels[node], r, ratios[node]);
      else if (z(node) > 0) halo(pen, ...pixels[node], r, z(node) / (still ? 1 : run.largestHalo));
    }
    if (lit) this.#paintLinks(pen, lit);
    channel("arrow")?.forEach((to, node) => to >= 0 && to !== node && arrow(pen, ...pixels[node], ...pixels[to], r));
    this.#note.textContent = pixels.length ? "" : "Choose Draw, then click here to add nodes.";
    // Messages wait on their edges, so that a paused round still shows them.
    const along = index > from ? eased : 1;
    if (channel("senders")) this.#paintDots(pen, channel("senders"), null, 0.05 + 0.65 * along, COLOURS.ink, r / 6, channel("lost"));
    if (channel("flow") && along < 1) this.#paintDots(pen, channel("flow"), channel("payees"), along, COLOURS.z, r / 3);
    for (const node of nodes) {
      body(pen, ...pixels[node], r, {
        gray: fill[node], wedge: wedge(node), wedgeColour,
        ring: ring?.[node], star: star?.[node], diamond: diamond?.[node], broken: broken?.[node], crashed: crashed?.[node],
      });
    }
    (this.overlay.marked ?? run.array(run.changed))?.forEach((changed, node) => changed && brackets(pen, ...pixels[node], r));
    if (this.selected >= 0 && !broken?.[this.selected]) disc(pen, ...pixels[this.selected], r * 1.6 + 1, null, COLOURS.ink, 2);
    const named = pixels.length <= MAX_NAMED_NODES ? nodes : [this.selected, ...(lit ?? [])].filter((node) => node >= 0);
    if (r >= MIN_LABELLED_RADIUS) for (const node of named) label(pen, this.labels[node].slice(0, 12), ...pixels[node], COLOURS.ink, Math.max(10, r * 0.75));
    if (r < MIN_LABELLED_RADIUS || nodes.length > MAX_LABELLED_NODES) return;
    const costs = run.array(run.costs), size = Math.max(12, r);
    this.#spots ??= labelSpots(nodes, pixels, r, size, run.weighted ? 3 : 2);
    for (const node of nodes) {
      const [first, second, third] = this.#spots.get(node);
      if (ratios) {
        if (ratios[node] > 0) label(pen, ratios[node] > 99 ? "∞" : `${Math.round(100 * ratios[node])}%`, ...first, COLOURS.ink, size);
        if (under?.[node] > 0) label(pen, brief(under[node]), ...second, COLOURS.zText, size);
        continue;
      }
      if (wedge(node) > 0) label(pen, brief(wedge(node)), ...first, COLOURS[`${wedgeName}Text`], size);
      if (z(node) > 0) label(pen, brief(z(node)), ...second, COLOURS.zText, size);
      if (run.weighted && costs[node] !== 1) label(pen, `c=${+costs[node].toPrecision(3)}`, ...third, COLOURS.ink, size - 1);
    }
  }

  #paintRegion(pen, inside) {
    const pixels = this.#pixels, { edges } = this, width = 4.4 * this.radius;
    for (const node of inside) disc(pen, ...pixels[node], width / 2, COLOURS.heard);
    for (let e = 0; e < Math.min(edges.length, 2 * MAX_DOTS); e += 2) {
      if (inside.has(edges[e]) && inside.has(edges[e + 1])) this.#line(pen, edges[e], edges[e + 1], COLOURS.heard, width);
    }
    pen.drawImage(this.#edgeLayer, 0, 0, this.camera.width, this.camera.height); // the shade covered them
  }

  #paintLinks(pen, others) {
    for (const other of others) this.#line(pen, this.selected, other, COLOURS.ink, 3);
  }

  #line(pen, from, to, colour, width) {
    pen.beginPath();
    pen.moveTo(...this.#pixels[from]);
    pen.lineTo(...this.#pixels[to]);
    [pen.strokeStyle, pen.lineWidth] = [colour, width];
    pen.stroke();
  }

  #paintRange(pen) {
    const { selected, points, reach } = this;
    const own = reach && selected >= 0 && { x: points[2 * selected], y: points[2 * selected + 1], reach: reach[selected] };
    const range = this.probe ?? own;
    if (!range) return;
    pen.setLineDash([6, 5]);
    disc(pen, ...this.camera.toScreen(range.x, range.y), range.reach * this.camera.scale, COLOURS.ink + "0a", COLOURS.ink + "88", 1.3);
    pen.setLineDash([]);
  }

  // One dot on each edge from a source to a target, `along` of the way.
  #paintDots(pen, sources, targets, along, colour, radius, lost) {
    const { edges } = this, trips = [];
    for (let e = 0; e < edges.length; e++) {
      if (sources[edges[e]] && (!targets || targets[edges[e ^ 1]])) trips.push(e);
    }
    const stride = Math.ceil(trips.length / MAX_DOTS);
    if (stride > 1) this.#note.textContent = `One moving dot in ${stride} is drawn.`;
    for (let i = 0; i < trips.length; i += stride) {
      const [x0, y0] = this.#pixels[edges[trips[i]]], [x1, y1] = this.#pixels[edges[trips[i] ^ 1]];
      const x = x0 + (x1 - x0) * along, y = y0 + (y1 - y0) * along;
      if (lost?.[trips[i]] && along > 0.35) cross(pen, x, y, Math.max(2, 1.6 * radius), COLOURS.broken);
      else disc(pen, x, y, Math.max(1, radius), colour);
    }
  }
}

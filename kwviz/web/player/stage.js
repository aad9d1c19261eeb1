// The graph as the user sees it: where its nodes are, which is selected, and when to paint again.

import { h } from "../dom.js";
import { themeChanges } from "../theme.js";
import { Camera } from "./camera.js";
import { Painter } from "./painter.js";
import { quantitiesOf } from "./quantities.js";
import { SHOW, shortNames } from "./node-numbers.js";
import { nodeRadius, typicalSpacing } from "./node-spacing.js";
import { highlightOf } from "./highlight.js";

// With no halos to make room for, nodes grow to hold their labels.
const LABELLED_GROWTH = 1.1;

export class Stage {
  selected = -1;
  // Where to show the radio range: {x, y, reach} in the plane, or null for the selected node's.
  probe = null;
  // What the open panel adds to the picture, all optional: {ratios, under, lit, heard, marked, markedWords, named, numbers, glow}.
  // With `still`, {parts, legend} and perhaps {wedge, x, readings}, that picture takes the place of the step's.
  overlay = {};
  // The word in a text that is being pointed at.
  mention = null;
  namedInLesson = [];
  // Parts of the picture to leave out.
  hidden = [];
  // What the Show menu asks for.
  choice = SHOW.automatic;
  // One of two stages, which has room for just one number on each node.
  paired = false;
  // The pixel to which an edge is being drawn from the selected node.
  band = null;
  // What the tool in hand has to say.
  hint = "";
  typeSize = 14;
  #painter = new Painter(this);
  canvas = this.#painter.nodeLayer;
  element = h("div", { class: "stage" }, this.#painter.edgeLayer, this.canvas, this.#painter.note);
  #pending = 0;
  #moved = true;
  #planeSpacing = Infinity;

  constructor(clock, camera = new Camera()) {
    Object.assign(this, { clock, camera });
    camera.addEventListener("move", () => this.repaint(true));
    themeChanges.addEventListener("change", () => this.repaint(true));
    clock.addEventListener("load", () => this.#load(clock.run));
    clock.addEventListener("step", () => this.repaint());
    new ResizeObserver(() => {
      if (!this.element.clientWidth) return; // in a closed tab
      this.typeSize = parseFloat(getComputedStyle(this.element).fontSize);
      camera.margin = ((this.paired ? 52 : 64) / 14) * this.typeSize;
      camera.resize(this.element.clientWidth, this.element.clientHeight);
    }).observe(this.element);
  }

  #load(run) {
    const chosen = this.labels?.[this.selected];
    if (String(run.frame) !== String(this.frame)) this.camera.fit(run.frame);
    this.frame = run.frame;
    this.mention = null;
    this.labels = run.labels;
    this.points = run.array(run.points).slice();
    this.#planeSpacing = typicalSpacing(this.points);
    this.names = shortNames(run.labels);
    this.quantities = quantitiesOf(run);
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

  pointAt(mention) {
    if (JSON.stringify(mention) === JSON.stringify(this.mention)) return;
    this.mention = mention;
    this.repaint();
  }

  // What the word that is pointed at lights.
  get spotlight() {
    return this.mention && highlightOf(this, this.mention);
  }

  // Bring the selected node into view.
  reveal() {
    const { camera, selected } = this, [x, y] = this.pixelOf(selected);
    if (x < 0 || y < 0 || x > camera.width || y > camera.height) camera.pin(camera.toPlane(x, y), [camera.width / 2, camera.height / 2]);
  }

  zoom(factor) {
    const { camera, selected } = this;
    camera.zoomAt(selected < 0 ? [camera.width / 2, camera.height / 2] : this.pixelOf(selected), factor);
  }

  // The typical distance between nearby nodes, in pixels.
  get spacing() {
    return this.#planeSpacing * this.camera.scale;
  }

  get radius() {
    return nodeRadius(this.spacing, this.typeSize, this.labels.length, this.camera.zoom) * (this.clock.run?.dominates === false && !this.paired ? LABELLED_GROWTH : 1);
  }

  // What the last painting printed on the nodes.
  get printed() {
    return this.#painter.lettering?.printed;
  }

  // The values behind a part of the picture, if it is shown.
  part(name) {
    const { overlay: { still }, clock: { run, step } } = this;
    return still ? still.parts[name] : this.hidden.includes(name) ? null : run.array(step.shows[name]);
  }

  // Tells which nodes are drawn faintly, as the selected one cannot have heard from them. A violation never is.
  unheard() {
    const { heard } = this.overlay, broken = this.part("broken");
    return (node) => Boolean(heard) && !heard.has(node) && !broken?.[node];
  }

  // The radio range to show: {x, y, reach} in the plane, or nothing.
  get range() {
    const { selected, points, reach, probe } = this;
    return probe ?? (reach && selected >= 0 && { x: points[2 * selected], y: points[2 * selected + 1], reach: reach[selected] });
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
      if (this.#moved) this.#painter.paintEdges();
      this.#moved = false;
      this.#painter.paintNodes(progress);
      this.clock.dispatchEvent(new Event("painted"));
      if (progress < 1) this.repaint();
    });
  }
}

// Pointer input on a stage: pan, zoom, pinch and select. A tool may take a gesture over.

const CLICK_SLACK = 4;

export class Gestures {
  // All optional: hover(point), press(node, slack, pixel) → {drag(pixel), end()} or nothing, tap(node, point, earlier).
  usual = {};
  override = null;
  #pointers = new Map();
  #gesture = null;

  constructor(stage) {
    this.stage = stage;
    const on = (type, handle) => stage.canvas.addEventListener(type, (event) => handle(event, [event.offsetX, event.offsetY]));
    on("pointerdown", (event, pixel) => event.button || this.#press(event, pixel));
    on("pointermove", (event, pixel) => this.#move(event, pixel));
    on("pointerup", (event) => this.#release(event, true));
    on("pointercancel", (event) => this.#release(event, false));
    on("pointerleave", () => this.tool.hover?.(null));
    on("wheel", (event, pixel) => {
      event.preventDefault();
      stage.camera.zoomAt(pixel, Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)));
    });
  }

  get tool() {
    return this.override ?? this.usual;
  }

  #press(event, pixel) {
    const { stage } = this, slack = event.pointerType === "touch" ? 12 : 3;
    stage.canvas.setPointerCapture(event.pointerId);
    this.#pointers.set(event.pointerId, pixel);
    if (this.#pointers.size > 1) return this.#end();
    const node = stage.nodeAt(pixel, slack), earlier = stage.labels[stage.selected];
    const point = stage.camera.toPlane(...pixel);
    this.#gesture = { label: stage.labels[node], earlier, pixel, point, taken: this.tool.press?.(node, slack, pixel) };
  }

  #move(event, pixel) {
    const { camera } = this.stage, gesture = this.#gesture, pointers = this.#pointers;
    if (!pointers.has(event.pointerId)) return this.tool.hover?.(camera.toPlane(...pixel));
    const before = [...pointers.values()];
    pointers.set(event.pointerId, pixel);
    if (pointers.size === 2) return this.#pinch(before, [...pointers.values()]);
    if (!gesture) return;
    gesture.dragged ||= Math.hypot(pixel[0] - gesture.pixel[0], pixel[1] - gesture.pixel[1]) > CLICK_SLACK;
    if (gesture.dragged) gesture.taken ? gesture.taken.drag(pixel) : camera.pin(gesture.point, pixel);
  }

  #pinch(before, after) {
    const middle = ([a, b]) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
    const spread = ([a, b]) => Math.hypot(a[0] - b[0], a[1] - b[1]) || 1;
    const { camera } = this.stage;
    camera.pin(camera.toPlane(...middle(before)), middle(after));
    camera.zoomAt(middle(after), spread(after) / spread(before));
  }

  #release(event, completed) {
    const { stage, tool } = this, gesture = this.#gesture;
    if (!this.#pointers.delete(event.pointerId)) return;
    this.#end();
    if (!gesture || gesture.dragged || !completed) return;
    // By label, since the answer to an earlier edit may have renumbered the nodes.
    const node = stage.labels.indexOf(gesture.label);
    tool.tap ? tool.tap(node, gesture.point, gesture.earlier) : stage.select(node);
  }

  #end() {
    this.#gesture?.taken?.end?.();
    this.#gesture = null;
  }
}

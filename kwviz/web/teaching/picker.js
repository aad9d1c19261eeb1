// A set of nodes that the student chooses, by pointer or by keyboard.

export class Picker {
  nodes = new Set();

  // With `among`, only those nodes can be picked, and a tap on another selects it.
  constructor(stage, changed, among = null) {
    Object.assign(this, { stage, changed, among });
  }

  tap(node) {
    if (this.among && !this.among.includes(node)) return this.stage.select(node);
    if (node < 0) return;
    this.nodes.delete(node) || this.nodes.add(node);
    this.changed();
  }

  get mask() {
    return this.stage.labels.map((_, node) => this.nodes.has(node));
  }
}

// `current` gives the picker in use, if there is one.
export const pickerKeys = (current) =>
  [[["X", "In a game or a prediction, pick the selected node", { x: () => current().tap(current().stage.selected) }]], current];

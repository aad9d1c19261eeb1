// A set of nodes that the student chooses, by pointer or by keyboard.

export class Picker {
  nodes = new Set();

  constructor(stage, changed) {
    Object.assign(this, { stage, changed });
  }

  tap(node) {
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

// In a compact layout, the buttons that choose which pane is on show.

import { h } from "../dom.js";

export class Dock {
  element = h("nav", { class: "dock", "aria-label": "Panes" });
  /** @type {string[]} */
  #offered = [];
  #chosen = "";

  /**
   * @param {HTMLElement} root
   * @param {import("./player.js").Player} player
   */
  constructor(root, player) {
    this.root = root;
    this.player = player;
    root.append(this.element);
    root.addEventListener("layout", () => this.#show());
    player.predictor.button.addEventListener("click", () => player.predictor.on && this.open("Panels"));
  }

  /**
   * @param {string[]} names the panes of the open view
   * @param {string} first the one to open if they are new
   */
  offer(names, first = "") {
    if (String(names) !== String(this.#offered)) {
      this.#offered = names;
      this.#chosen = first;
      this.element.replaceChildren(
        ...names.map((name) => h("button", { onclick: () => this.#toggle(name) }, name)),
      );
    }
    this.element.hidden = !names.length;
    this.#show();
  }

  /** @param {string} name */
  open(name) {
    if (this.#offered.includes(name)) this.#chosen = name;
    this.#show();
  }

  /** @param {string} name */
  #toggle(name) {
    this.#chosen = this.#chosen === name && this.root.matches(".phone") ? "" : name;
    this.#show();
  }

  #show() {
    // Beside the graph there is always room for a pane.
    const usual = this.#offered.includes("Code") ? "Code" : this.#offered[0];
    const pane = this.#chosen || (this.root.matches(".phone") ? "" : (usual ?? ""));
    this.root.dataset.pane = pane;
    for (const button of this.element.children) button.ariaPressed = button.textContent === pane;
    if (this.player.clock.run) this.player.debug.refresh();
  }
}

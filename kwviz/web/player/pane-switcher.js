// In a compact layout, the buttons that choose which pane is on show.

import { resultOpensItself } from "../debugger/result-card.js";
import { h } from "../dom.js";

/** @import { Player } from "./interfaces.js" */

export class PaneSwitcher {
  element = h("nav", { class: "dock", "aria-label": "Panes" });
  /** @type {string[]} */
  #offered = [];
  #chosen = "";

  /**
   * @param {HTMLElement} root
   * @param {Player} player
   */
  constructor(root, player) {
    this.root = root;
    this.player = player;
    root.append(this.element);
    root.addEventListener("layout", () => this.#show());
    player.clock.addEventListener("step", () => this.#announceResult());
    player.predictor.button.addEventListener("click", () => {
      if (player.predictor.on) this.open("Panels");
    });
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
        ...names.map((name) => h("button", { value: name, onclick: () => this.#toggle(name) }, name)),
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

  /** At the end of a run the code's pane holds the result, and its button says so. */
  #announceResult() {
    const { run, index } = this.player.clock;
    const button = this.element.querySelector("[value=Code]");
    if (!run || !button) return;
    const ended = index === run.last && Boolean(run.sizeBreakdown) && resultOpensItself(run);
    const codeTitle = this.root.dataset.view === "Code" ? "Listing" : "Code";
    button.textContent = ended ? "Result" : codeTitle;
    button.classList.toggle("news", ended);
  }

  #show() {
    // Beside the graph there is always room for a pane.
    const defaultPane = this.#offered.includes("Code") ? "Code" : this.#offered[0];
    const pane = this.#chosen || (this.root.matches(".phone") ? "" : (defaultPane ?? ""));
    this.root.dataset.pane = pane;
    for (const button of this.element.children) button.ariaPressed = button.value === pane;
    this.#announceResult();
    if (this.player.clock.run) this.player.debug.refresh();
  }
}

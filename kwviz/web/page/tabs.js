// The page's main tabs. A view is built when it is first opened.

import { h, tabList } from "../dom.js";

export class Tabs extends EventTarget {
  current = "Run";
  #views = new Map();

  // `builders` maps a tab's name to a function that makes {elements, clock}.
  constructor(builders) {
    super();
    this.builders = builders;
    this.buttons = Object.keys(builders).map((name) => h("button", { role: "tab", onclick: () => this.open(name) }, name));
    this.element = h("nav", {}, tabList("Views", this.buttons));
  }

  get view() {
    return this.#views.get(this.current);
  }

  open(name) {
    if (this.view?.clock?.playing) this.view.clock.pause();
    this.current = name;
    if (!this.view) this.#views.set(name, this.builders[name]());
    for (const view of this.#views.values()) for (const element of view.elements) element.hidden = !this.view.elements.includes(element);
    for (const button of this.buttons) button.ariaSelected = button.textContent === name;
    this.dispatchEvent(new Event("open"));
  }
}

// The page's main tabs. A view is built when it is first opened.

import { h, tabList } from "../dom.js";

export class Tabs extends EventTarget {
  current = "Run";
  #views = new Map();
  #shown = [];

  // `builders` maps a tab's name to a function that makes {elements, clock}.
  constructor(builders) {
    super();
    this.builders = builders;
    this.buttons = Object.keys(builders).map((name) => h("button", { role: "tab", onclick: () => this.open(name) }, name));
    this.element = h("nav", {}, tabList("Views", this.buttons));
  }

  get view() {
    return this.built(this.current);
  }

  // A view that has been opened, whether or not it is on show.
  built(name) {
    return this.#views.get(name);
  }

  open(name) {
    if (this.view?.clock?.playing) this.view.clock.pause();
    this.current = name;
    if (!this.view) this.#views.set(name, this.builders[name]());
    for (const button of this.buttons) button.ariaSelected = button.textContent === name;
    this.arrange();
    this.dispatchEvent(new Event("open"));
  }

  // Show the open view's elements, and hide those shown before.
  arrange() {
    const wanted = this.view.elements;
    for (const element of new Set([...this.#shown, ...wanted])) element.hidden = !wanted.includes(element);
    this.#shown = wanted;
    this.dispatchEvent(new Event("arrange"));
  }
}

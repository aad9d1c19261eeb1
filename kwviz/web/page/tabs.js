// The page's main tabs. A view is built when it is first opened.

import { h, tabList } from "../dom.js";

// The static site's Code tab is the Run view with an editor beside it.
export const kindOfView = (name) => (name === "Code" ? "Run" : name);

export class Tabs extends EventTarget {
  current = "Run";
  builders = {};
  buttons = [];
  #views = new Map();
  #shown = [];

  // `builders` maps a tab's name to a function that makes {elements, clock}.
  constructor(builders) {
    super();
    this.element = h("nav", {}, tabList("Views", []));
    for (const [name, builder] of Object.entries(builders)) this.add(name, builder);
  }

  add(name, builder) {
    const button = h("button", { role: "tab", "aria-selected": false, onclick: () => this.open(name) }, name);
    this.builders[name] = builder;
    this.buttons.push(button);
    this.element.firstChild.append(button);
  }

  get kind() {
    return kindOfView(this.current);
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

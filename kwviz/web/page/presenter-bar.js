// What a presenter sees and can change while the sidebar is away.

import { h } from "../dom.js";

/**
 * @param {import("./controls.js").Controls} controls
 * @param {EventTarget} clock
 * @param {HTMLElement} root
 */
export function presenterBar(controls, clock, root) {
  const variant = h("b");
  const fixed = h("span", { class: "fixed" });
  const sliders = h("div", { class: "sliders" });
  clock.addEventListener("load", () => {
    variant.textContent = controls.described.variant.value;
    fixed.textContent = `k = ${controls.described.k.value} · `;
  });
  root.addEventListener("present", () => sliders.append(...controls.pick("k", "seed")), { once: true });
  return h("div", { class: "presenter-bar" }, h("span", {}, fixed, "variant ", variant), sliders);
}

// The page's root element and header, and the layout that the root's size calls for.

import { h } from "../dom.js";
import { fitChangingTexts } from "../fit-text.js";
import { popover } from "../popover.js";
import { explainSymbols } from "../symbol-tooltips.js";

const NARROW_BELOW = 1200;
const THREE_COLUMNS_FROM = 940;
const PHONE_BELOW = 640;
const LOW_BELOW = 500;
// A click should not leave the focus on these, where Space would press them again.
const UNFOCUSED_AFTER_CLICK =
  "main button, .proof button, nav button, .lesson button, main [type=checkbox], .stage";

/**
 * @param {HTMLElement} root
 * @param {number} width
 */
function chooseLayout(root, width) {
  const compactBelow = root.matches(".standalone") ? PHONE_BELOW : THREE_COLUMNS_FROM;
  const isLow = innerHeight < LOW_BELOW && !root.matches(".inline");
  root.classList.toggle("narrow", width < NARROW_BELOW);
  root.classList.toggle("compact", width < compactBelow || isLow);
  root.classList.toggle("phone", width < PHONE_BELOW);
  root.dispatchEvent(new Event("layout"));
}

/**
 * @param {string} className
 * @param {...Node} cards
 * @returns {HTMLElement}
 */
export function layoutRoot(className, ...cards) {
  const root = h("div", { class: `kwviz ${className}`, tabindex: -1 }, ...cards);
  function followWidth() {
    if (root.offsetWidth) chooseLayout(root, root.offsetWidth);
  }
  chooseLayout(root, innerWidth);
  new ResizeObserver(() => requestAnimationFrame(followWidth)).observe(root);
  root.addEventListener("click", (/** @type {{detail: number, target: Element}} */ { detail, target }) => {
    const isByPointer = detail > 0;
    if (isByPointer && !target.closest(".experiments") && target.closest(UNFOCUSED_AFTER_CLICK)) {
      root.focus({ preventScroll: true });
    }
  });
  explainSymbols(root);
  fitChangingTexts(root);
  return root;
}

/**
 * @param {Node[]} contents what follows the app's name
 * @param {(Node | string)[]} actions buttons, which fold into a menu where there is no room
 */
export function pageHeader(contents, actions) {
  const menu = popover("menu", "Menu", ...actions);
  menu.classList.add("actions");
  const header = h("header", {}, h("h1", {}, "kwviz"), ...contents, menu);
  fitChangingTexts(header);
  return header;
}

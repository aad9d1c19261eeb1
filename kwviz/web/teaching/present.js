// Full screen with large type. A clicker sends Page Up and Page Down, F5 or Esc, and B or a full stop to blank.

import { h, iconButton } from "../dom.js";

export function presenter(root) {
  const on = () => root.classList.contains("presenting");
  function present(wanted) {
    root.classList.toggle("presenting", wanted);
    root.classList.remove("blank");
    root.dispatchEvent(new Event("present"));
    root.focus({ preventScroll: true });
    // A frame may refuse full screen; the large type is still of use.
    if (wanted) root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
  root.addEventListener("fullscreenchange", () => document.fullscreenElement || present(false));
  const blank = () => root.classList.toggle("blank");
  return {
    leave: Object.assign(iconButton("close", "Stop presenting", () => present(false)), { className: "icon leave" }),
    button: h("button", { onclick: () => present(true) }, "Present"),
    keys: [
      [[["B", "While presenting, blank the screen", { b: blank, ".": blank, Escape: () => present(false), F5: () => {} }]], on],
      [[["F", "Present, or stop", { f: () => present(!on()) }]]],
    ],
  };
}

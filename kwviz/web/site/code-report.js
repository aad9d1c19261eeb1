// The box under the editor: what came of the latest Run, Grade or Hunt, and what the program printed.

import { h } from "../dom.js";

export class ReportBox {
  #words = h("div", { class: "words", tabindex: 0, role: "log", "aria-label": "Report" });
  #printed = h("pre", { tabindex: 0, role: "group", "aria-label": "Printed" });
  #progress = h("progress", { "aria-label": "Progress" });
  element = h("div", { class: "report" }, this.#progress, this.#words, this.#printed);
  #shown = "";

  /**
   * @param {import("../connection/protocol.js").CodeReport} report
   * @param {[label: string, onclick: () => void][]} actions
   * @param {(() => void) | null} goBack to the student's own graph, if another is on show
   */
  show(report, actions, goBack) {
    const shown = JSON.stringify([report, actions, !goBack]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    const { tone, title, text, hint, small_print, share, printed } = report;
    const buttons = actions.map(([label, onclick]) => h("button", { class: "plain", onclick }, label));
    this.element.dataset.tone = tone;
    this.#words.ariaBusy = tone === "working";
    this.#words.replaceChildren(
      goBack ? h("button", { class: "back", onclick: goBack }, "Back to my graph") : "",
      h("h2", {}, title),
      h("p", {}, text ?? ""),
      hint ? h("p", { class: "hint" }, h("b", {}, "Hint: "), hint) : "",
      h("p", { class: "quiet" }, small_print ?? ""),
      h("p", { class: "offers" }, ...buttons),
    );
    this.#words.scrollTop = 0;
    this.#printed.textContent = printed ?? "";
    this.#printed.hidden = !printed;
    this.#progress.hidden = tone !== "working";
    if (share == null) this.#progress.removeAttribute("value");
    else this.#progress.value = share;
  }
}

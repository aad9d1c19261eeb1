// Choosing, dropping or pasting a file.

import { dialog, h } from "../dom.js";
import { PreviewDialog } from "../open-dialog/preview-dialog.js";

export function opener(server, opened) {
  const { largestFile } = server.parts.menus;
  const preview = new PreviewDialog(server, { onResponse: () => box.close(), opened });
  const text = h("textarea", { "aria-label": "Pasted text", rows: 5, spellcheck: false, placeholder: "… or paste points, edges or a whole file here:\n\nAnn Bob\nBob Cy" });
  const again = h("button", { hidden: true, onclick: () => upload(latest) });
  let latest = null;

  function upload(file) {
    latest = file;
    [again.hidden, again.textContent] = [false, `Read ${file.name} again`];
    preview.read(file);
  }
  const input = h("input", {
    type: "file", hidden: true,
    onchange: () => {
      if (input.files.length) upload(input.files[0]);
      input.value = ""; // so that the same file can be opened again
    },
  });
  const box = dialog("Open a graph or scenario",
    h("div", { class: "row" }, h("button", { class: "strong", onclick: () => input.click() }, "Choose a file"),
      h("span", { class: "quiet" }, `or drop it on the page; up to ${largestFile / 1e6} MB`)),
    text,
    h("div", { class: "row" }, h("button", { onclick: () => upload(new File([text.value], "pasted text")) }, "Open the text"), again));

  function acceptDrops(target) {
    target.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    target.addEventListener("drop", (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      upload(event.dataTransfer.files[0]);
    });
  }
  const button = h("button", { onclick: () => box.showModal() }, "Open");
  function add({ element, refresh }) {
    box.lastChild.before(element);
    button.addEventListener("click", refresh);
  }
  return { element: h("div", {}, button, input, box, preview.element), acceptDrops, add };
}

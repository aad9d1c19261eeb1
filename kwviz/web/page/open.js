// Opening a file or pasted text. It travels in pieces, because one large message would close the connection.

import { dialog, h } from "../dom.js";

const PIECE_BYTES = 2 ** 21;

const base64Of = (blob) => new Promise((resolve) => {
  const reader = new FileReader();
  reader.onloadend = () => resolve(reader.error ? null : reader.result.split("base64,")[1] ?? "");
  reader.readAsDataURL(blob);
});

export function opener(send, { largestFile, formats }) {
  const format = h("select", { name: "format" }, h("option", { value: "" }, "Detect"), ...formats.map(([value, title]) => h("option", { value }, title)));
  const radius = h("input", { inputmode: "decimal", placeholder: "least that connects" });
  const columns = h("input", { placeholder: "x=East, y=North, id=1" });
  const text = h("textarea", { "aria-label": "Pasted text", rows: 5, spellcheck: false, placeholder: "… or paste points, edges or a whole file here:\n\nAnn Bob\nBob Cy" });
  const again = h("button", { hidden: true, onclick: () => upload(latest) });
  let latest = null;

  async function upload(file) {
    const { name, size } = (latest = file);
    const options = { format: format.value, radius: radius.value, columns: columns.value };
    box.close();
    [again.hidden, again.textContent] = [false, `Read ${name} again`];
    // Of a file over the limit the server only needs the size, to refuse it.
    const end = size > largestFile ? 0 : size;
    for (let start = 0; !start || start < end; start += PIECE_BYTES) {
      send({ action: "upload", name, size, start, ...options, piece: await base64Of(file.slice(start, Math.min(end, start + PIECE_BYTES))) });
    }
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
    h("div", { class: "fields" }, h("label", {}, "Format", format), h("label", {}, "Radius", radius), h("label", {}, "Columns", columns)),
    h("div", { class: "row" }, h("button", { onclick: () => upload(new File([text.value], "pasted text")) }, "Open the text"), again));

  function acceptDrops(target) {
    target.addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
    target.addEventListener("drop", (event) => {
      if (!event.dataTransfer.files.length) return;
      event.preventDefault();
      if (!box.open) format.value = radius.value = columns.value = ""; // options that are out of sight should not apply
      upload(event.dataTransfer.files[0]);
    });
  }
  const button = h("button", { onclick: () => box.showModal() }, "Open");
  function add({ element, refresh }) {
    box.lastChild.before(element);
    button.addEventListener("click", refresh);
  }
  return { element: h("div", {}, button, input, box), acceptDrops, add };
}

// The Open button. A file travels in pieces, because one large message would close the connection.

import { h } from "../dom.js";

const PIECE_BYTES = 2 ** 21;

const base64Of = (blob) => new Promise((resolve) => {
  const reader = new FileReader();
  reader.onloadend = () => resolve(reader.error ? null : reader.result.split("base64,")[1] ?? "");
  reader.readAsDataURL(blob);
});

export function openButton(send, largestFile) {
  async function upload(file) {
    const { name, size } = file;
    // Of a file over the limit the server only needs the size, to refuse it.
    const end = size > largestFile ? 0 : size;
    for (let start = 0; !start || start < end; start += PIECE_BYTES) {
      send({ action: "upload", name, size, start, piece: await base64Of(file.slice(start, Math.min(end, start + PIECE_BYTES))) });
    }
  }
  const input = h("input", {
    type: "file", hidden: true,
    onchange: () => {
      if (input.files.length) upload(input.files[0]);
      input.value = ""; // so that the same file can be opened again
    },
  });
  return h("div", {}, h("button", { title: "A table of points or edges, or a graph file such as GraphML, GML or PACE .gr", onclick: () => input.click() }, "Open a file"), input);
}

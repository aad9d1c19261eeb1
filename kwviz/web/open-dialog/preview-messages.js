// The reader's notes, error or question about a file.

import { h } from "../dom.js";

/** @import { FilePreview, PreviewRadius, ReadOptions } from "../connection/protocol.js" */

/** @param {PreviewRadius} radius */
function loweredRadiusNote({ connecting, connectingFits, unit }) {
  const needed = `${connecting} ${unit}`.trim();
  const excess = connectingFits ? "too many edges to see anything" : "more edges than the page takes";
  return `Connecting all the points takes a radius of ${needed}, with ${excess}, so a smaller one is proposed.`;
}

/** @param {(options: ReadOptions) => void} onAnswer */
export function previewMessages(onAnswer) {
  const questionBox = h("fieldset");
  const notes = h("ul", { "aria-live": "polite" });
  const element = h("div", { class: "remarks" }, questionBox, notes);

  /**
   * Shows a question. It stays after an answer, so that the readings can be tried in turn.
   * @param {NonNullable<FilePreview["question"]>} question
   * @param {ReadOptions} currentOptions the options that led to it
   * @param {boolean} isFirstShown whether the preview is of the first choice, which is then selected
   */
  function showQuestion({ cause, choices }, currentOptions, isFirstShown) {
    const answers = choices.map(([words, options], i) => {
      const onchange = () => onAnswer({ ...currentOptions, ...options });
      const radio = h("input", { type: "radio", name: "reading", onchange });
      radio.checked = isFirstShown && i === 0;
      return h("label", {}, radio, words);
    });
    questionBox.replaceChildren(h("legend", {}, cause), ...answers);
    questionBox.hidden = false;
  }

  function hideQuestion() {
    questionBox.hidden = true;
  }

  /** @param {FilePreview} preview */
  function show({ error, graph, radius }) {
    const remarks = graph ? [...(radius?.lowered ? [loweredRadiusNote(radius)] : []), ...graph.notes] : [];
    const lines = remarks.map((remark) => h("li", {}, remark));
    notes.replaceChildren(...(error ? [h("li", { class: "fault" }, error)] : lines));
  }
  return {
    element,
    showQuestion,
    hideQuestion,
    show,
    focusQuestion: () => questionBox.querySelector("input").focus(),
  };
}

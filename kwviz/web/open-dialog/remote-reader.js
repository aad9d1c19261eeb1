// Has the workbench read one file, with one question under way at a time. See kwviz.workbench.upload.

/**
 * @typedef {object} ReadingOptions Those of `kwviz.load`. What is left out is for the reader to find.
 * @property {string} [format]
 * @property {boolean} [header]
 * @property {string} [separator]
 * @property {string | number} [sheet]
 * @property {Record<string, number | string | null>} [columns]
 * @property {string} [radius] as it was typed
 *
 * @typedef {object} PreviewTable
 * @property {string | null} format
 * @property {string} separator
 * @property {string[]} header
 * @property {string[][]} rows
 * @property {Record<string, number>} roles
 * @property {string[]} sheets
 * @property {string | null} sheet
 *
 * @typedef {object} PreviewRadius
 * @property {number} proposed
 * @property {number} connecting
 * @property {boolean} connectingFits whether the page takes that many edges
 * @property {boolean} lowered whether the one in use was proposed in place of the connecting one
 * @property {string} unit
 *
 * @typedef {object} PreviewGraph
 * @property {number} nodes
 * @property {number} edges
 * @property {number} components
 * @property {string[]} notes
 * @property {{size: number[], nodes: string, edges: string}} picture
 *
 * @typedef {{cause: string, choices: [words: string, options: ReadingOptions][]}} PreviewQuestion
 *
 * @typedef {object} Preview
 * @property {"shown" | "opened" | "refused" | "missing"} outcome
 * @property {string} [requestId]
 * @property {PreviewTable} [table]
 * @property {PreviewRadius} [radius]
 * @property {PreviewGraph} [graph]
 * @property {string} [error]
 * @property {PreviewQuestion} [question]
 *
 * @typedef {"preview" | "open" | "open-if-clear"} ReadingWish
 */

// One large message would close the connection.
const PIECE_BYTES = 2 ** 21;

const freshMark = () => Math.random().toString(36).slice(2);

/**
 * @param {Blob} blob
 * @returns {Promise<string | null>} null if the file has gone or changed since it was chosen
 */
function base64Of(blob) {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(reader.error ? null : (String(reader.result).split("base64,")[1] ?? ""));
    reader.readAsDataURL(blob);
  });
}

export class RemoteReader {
  /** @type {{file: File, mark: string, sent: boolean} | null} */
  #held = null;
  /** @type {{wish: ReadingWish, options: ReadingOptions} | null} The latest that is not answered. */
  #wanted = null;
  /** @type {{asking: string, wanted: object} | null} */
  #underWay = null;
  #server;
  #answered;

  /**
   * @param {import("../connection/connection.js").Connection} server
   * @param {(preview: Preview) => void} answered
   */
  constructor(server, answered) {
    this.#server = server;
    this.#answered = answered;
    let wasConnected = server.connected;
    server.on("preview", (preview) => this.#hear(preview));
    server.on("internalError", (words) => this.#fail(words));
    server.on("refused", ({ action }) => action === "read" && this.#fail("The connection is lost."));
    server.on("status", () => {
      const resumed = server.connected && !wasConnected;
      wasConnected = server.connected;
      // The job may have ended with its workbench.
      if (resumed && this.#underWay) this.#askNow();
    });
  }

  get busy() {
    return this.#wanted !== null;
  }

  /** @param {File} file */
  take(file) {
    this.#held = { file, mark: freshMark(), sent: file.size > this.#server.parts.menus.largestFile };
    this.#wanted = this.#underWay = null;
  }

  /**
   * @param {ReadingWish} wish
   * @param {ReadingOptions} options
   */
  ask(wish, options) {
    this.#wanted = { wish, options };
    if (!this.#underWay) this.#askNow();
  }

  discard() {
    if (this.#held) this.#server.send({ action: "discard" });
    this.#held = this.#wanted = this.#underWay = null;
  }

  async #askNow() {
    const held = this.#held;
    const wanted = this.#wanted;
    if (!held || !wanted) return;
    const asking = freshMark();
    const { file, mark } = held;
    const superseded = () => this.#underWay?.asking !== asking;
    this.#underWay = { asking, wanted };
    for (let start = 0; !held.sent; start += PIECE_BYTES) {
      const piece = await base64Of(file.slice(start, start + PIECE_BYTES));
      if (superseded()) return;
      if (piece === null)
        return this.#fail("The file cannot be read from its place; please choose it again.");
      await this.#server.send({ action: "upload", file: mark, start, piece });
      if (superseded()) return;
      held.sent = start + PIECE_BYTES >= file.size;
    }
    const { name, size } = file;
    this.#server.send({
      ...wanted.options,
      action: "read",
      file: mark,
      name,
      size,
      request_id: asking,
      mode: wanted.wish,
    });
  }

  /** @param {Preview | null} preview */
  #hear(preview) {
    if (!preview || !this.#held || !this.#underWay || preview.requestId !== this.#underWay.asking) return;
    const outdated = preview.outcome === "shown" && this.#underWay.wanted !== this.#wanted;
    this.#held.sent = preview.outcome !== "missing";
    if (outdated || !this.#held.sent) this.#askNow();
    else this.#finish(preview);
  }

  /** @param {string} error */
  #fail(error) {
    if (this.#underWay) this.#finish({ outcome: "shown", error });
  }

  /** @param {Preview} preview */
  #finish(preview) {
    this.#wanted = this.#underWay = null;
    this.#answered(preview);
  }
}

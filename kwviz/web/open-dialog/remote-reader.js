// Uploads a file and has the workbench read it, with one request under way at a time.

import { randomId } from "../random-id.js";

/** @import { Connection } from "../connection/connection.js" */
/** @import { FilePreview, ReadMode, ReadOptions } from "../connection/protocol.js" */

/** @typedef {{mode: ReadMode, options: ReadOptions}} ReadRequest */

// One large message would close the connection.
const UPLOAD_PIECE_BYTES = 2 ** 21;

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
  /** @type {{file: File, fileId: string, isUploaded: boolean} | null} */
  #upload = null;
  /** @type {ReadRequest | null} The latest request, until it is answered. */
  #latestRequest = null;
  /** @type {{requestId: string, request: ReadRequest} | null} The one that the workbench is working on. */
  #inFlight = null;
  #server;
  #onPreview;

  /**
   * @param {Connection} server
   * @param {(preview: FilePreview) => void} onPreview
   */
  constructor(server, onPreview) {
    this.#server = server;
    this.#onPreview = onPreview;
    let wasConnected = server.connected;
    server.on("preview", (preview) => this.#receive(preview));
    server.on("internalError", (message) => this.#fail(message));
    server.on("refused", ({ action }) => {
      if (action !== "read") return;
      this.#fail(
        server.isSavedCopy
          ? "Opening a file needs Python, and this page is a saved copy."
          : "The connection is lost.",
      );
    });
    server.on("status", () => {
      const resumed = server.connected && !wasConnected;
      wasConnected = server.connected;
      // The job may have ended with its workbench.
      if (resumed && this.#inFlight) this.#sendLatestRequest();
    });
  }

  get busy() {
    return this.#latestRequest !== null;
  }

  /** @param {File} file */
  setFile(file) {
    // The workbench refuses such a file by its size, so it need not be uploaded.
    const isTooLarge = file.size > this.#server.parts.menus.largestFile;
    this.#upload = { file, fileId: randomId(), isUploaded: isTooLarge };
    this.#latestRequest = this.#inFlight = null;
  }

  /**
   * @param {ReadMode} mode
   * @param {ReadOptions} options
   */
  read(mode, options) {
    this.#latestRequest = { mode, options };
    if (!this.#inFlight) this.#sendLatestRequest();
  }

  discard() {
    if (this.#upload) this.#server.send({ action: "discard" });
    this.#upload = this.#latestRequest = this.#inFlight = null;
  }

  async #sendLatestRequest() {
    const upload = this.#upload;
    const request = this.#latestRequest;
    if (!upload || !request) return;
    const requestId = randomId();
    const { file, fileId } = upload;
    const isSuperseded = () => this.#inFlight?.requestId !== requestId;
    this.#inFlight = { requestId, request };
    for (let start = 0; !upload.isUploaded; start += UPLOAD_PIECE_BYTES) {
      const piece = await base64Of(file.slice(start, start + UPLOAD_PIECE_BYTES));
      if (isSuperseded()) return;
      if (piece === null)
        return this.#fail("The file cannot be read from its place; please choose it again.");
      await this.#server.send({ action: "upload", file: fileId, start, piece });
      if (isSuperseded()) return;
      upload.isUploaded = start + UPLOAD_PIECE_BYTES >= file.size;
    }
    const { name, size } = file;
    this.#server.send({
      ...request.options,
      action: "read",
      file: fileId,
      name,
      size,
      request_id: requestId,
      mode: request.mode,
    });
  }

  /** @param {FilePreview | null} preview */
  #receive(preview) {
    if (!preview || !this.#upload || !this.#inFlight || preview.requestId !== this.#inFlight.requestId)
      return;
    const isOutdated = preview.outcome === "shown" && this.#inFlight.request !== this.#latestRequest;
    this.#upload.isUploaded = preview.outcome !== "missing";
    if (isOutdated || !this.#upload.isUploaded) this.#sendLatestRequest();
    else this.#finish(preview);
  }

  /** @param {string} error */
  #fail(error) {
    if (this.#inFlight) this.#finish({ outcome: "shown", error });
  }

  /** @param {FilePreview} preview */
  #finish(preview) {
    this.#latestRequest = this.#inFlight = null;
    this.#onPreview(preview);
  }
}

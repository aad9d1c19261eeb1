// Answers for the workbench as long as the visitor only looks, from what kwviz.site.recordings recorded.

import { declarationOf } from "../connection/requests.js";
import { packedChainLoader } from "../debugger/chain-loaders.js";

/**
 * @import { Arrival, PartTexts, Request } from "../connection/protocol.js"
 * @import { ChainId } from "../run-data.js"
 *
 * @typedef {{parts: PartTexts, chains: string | null}} Recording A screen, and the URL of its run's proofs.
 * @typedef {object} Recordings
 * @property {Recording} opening
 * @property {Record<string, string>} pages the URL of each lesson page's recording
 * @property {string[]} parameters those of an address that ask for another run
 */

/** @param {string} url */
async function fetchJson(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}

/** @param {Recording} recording */
export const tokenOf = ({ parts }) => JSON.parse(parts.graph).tokenHead + JSON.parse(parts.page).tokenTail;

export class RecordedAnswers {
  /** @type {Map<string, ReturnType<typeof fetchJson>>} */
  #files = new Map();
  #serial = 0;
  #config;
  #shown;
  /** The user's run, also while a lesson's is on show. */
  #usersRun;
  /** The runs that can be opened without Python. */
  #runs;

  /**
   * @param {Recordings} config
   * @param {PartTexts | null} lastRun what this tab showed before a reload
   */
  constructor(config, lastRun) {
    const { opening } = config;
    this.#config = config;
    this.#shown = this.#usersRun = opening;
    this.#runs = [opening];
    if (lastRun) this.#runs.push({ parts: { ...opening.parts, ...lastRun }, chains: null });
  }

  /**
   * @param {Request} request
   * @returns {Promise<PartTexts | null>} null if it needs Python
   */
  async answer(request) {
    try {
      return await this.#lookUp(request);
    } catch {
      return null;
    }
  }

  /**
   * @param {Request} request
   * @returns {Promise<PartTexts | null>}
   */
  async #lookUp(request) {
    switch (request.action) {
      case "arrive":
        return this.#arrive(request);
      case "lesson":
        return this.#lessonPage(request.name, request.page);
      case "view":
        if (request.name === "Compare") return null;
        return request.name === "Lessons" ? {} : this.#leave();
      case "leave":
        return this.#leave();
      case "solve":
        return this.#shown.parts.optimum === "null" ? null : {};
      case "prove":
        return this.#prove(/** @type {ChainId} */ (request));
      case "dismiss":
        return { notice: this.#config.opening.parts.notice };
      default:
        return declarationOf(request).needsPython === false ? {} : null;
    }
  }

  /** @param {Arrival} request */
  async #arrive({ query, token, step, view, lesson }) {
    const { opening, parameters } = this.#config;
    // A scenario overrules the address's parameters.
    const hasParameters = token == null && parameters.some((name) => name in query);
    const recording = token == null ? opening : this.#runs.find((run) => tokenOf(run) === token);
    if (!recording || hasParameters || view === "Compare") return null;
    this.#usersRun = recording;
    if (lesson) {
      const parts = await this.#lessonPage(lesson.name, lesson.page);
      return parts && { ...recording.parts, ...parts };
    }
    if (step == null) return this.#show(recording);
    const isStep = typeof step === "number" && step in JSON.parse(recording.parts.run).steps;
    return isStep ? this.#show(recording, { jump: { step } }) : null;
  }

  /**
   * Also fetches the next page ahead.
   * @param {unknown} name
   * @param {unknown} page
   */
  async #lessonPage(name, page) {
    const [url, next] = [page, Number(page) + 1].map((number) => this.#config.pages[`${name} ${number}`]);
    if (!url) return null;
    const recording = await this.#file(url);
    if (next) this.#file(next).catch(() => {});
    return this.#show(recording);
  }

  #leave() {
    return this.#shown === this.#usersRun ? {} : this.#show(this.#usersRun, { jump: null });
  }

  /** @param {ChainId} id */
  async #prove({ name, step, node }) {
    if (!this.#shown.chains) return null;
    const asked = { name, step, node };
    const chain = await packedChainLoader(await this.#file(this.#shown.chains))(asked);
    return { chain: JSON.stringify({ asked, chain }) };
  }

  /**
   * @param {Recording} recording
   * @param {object} changes to its part "page"
   */
  #show(recording, changes = {}) {
    this.#shown = recording;
    // A workbench's serials count up from 0, so these cannot pass for its own.
    const page = { ...JSON.parse(recording.parts.page), ...changes, serial: --this.#serial };
    return { ...recording.parts, page: JSON.stringify(page) };
  }

  /** @param {string} url */
  #file(url) {
    const file = this.#files.get(url) ?? fetchJson(url);
    this.#files.set(url, file);
    file.catch(() => this.#files.delete(url));
    return file;
  }
}

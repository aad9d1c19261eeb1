// Answers for the workbench as long as the visitor only looks, from what kwviz.site.recordings recorded.

import { packedProver } from "../debugger/chain-sources.js";

/**
 * @typedef {Record<string, string>} Parts
 * @typedef {{parts: Parts, chains: string | null}} Recording
 */

/** @param {string} url */
async function fetchedJson(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url}: ${response.status}`);
  return response.json();
}

/** @param {Recording} recording */
export const tokenOf = ({ parts }) => JSON.parse(parts.graph).tokenHead + JSON.parse(parts.page).tokenTail;

export class StandIn {
  /** @type {Map<string, Promise<any>>} */
  #files = new Map();
  #serial = 0;
  #config;
  #shown;
  /** The run behind the lessons. */
  #own;
  /** Those that may be it. */
  #runs;

  /**
   * @param {{opening: Recording, pages: Record<string, string>, parameters: string[]}} config
   * @param {Parts | null} lastRun what this tab showed before a reload
   */
  constructor(config, lastRun) {
    const { opening } = config;
    this.#config = config;
    this.#shown = this.#own = opening;
    this.#runs = [opening];
    if (lastRun) this.#runs.push({ parts: { ...opening.parts, ...lastRun }, chains: null });
  }

  /**
   * @param {any} request
   * @returns {Promise<Parts | null>} null if it takes Python
   */
  async answer(request) {
    try {
      return await this.#recorded(request);
    } catch {
      return null;
    }
  }

  /**
   * @param {any} request
   * @returns {Promise<Parts | null>}
   */
  async #recorded(request) {
    switch (request.action) {
      case "arrive":
        return this.#arrive(request);
      case "lesson":
        return this.#lessonPage(request);
      case "view":
        return request.name === "Compare" ? null : request.name === "Lessons" ? {} : this.#leave();
      case "leave":
        return this.#leave();
      case "solve":
        return this.#shown.parts.optimum === "null" ? null : {};
      case "prove":
        return this.#prove(request);
      case "dismiss":
        return { notice: this.#config.opening.parts.notice };
      default:
        return request.action === "discard" ? {} : null;
    }
  }

  /** @param {any} request */
  async #arrive({ query, token, step, view, lesson }) {
    const { opening, parameters } = this.#config;
    // A scenario overrules the address's parameters.
    const hasParameters = token == null && parameters.some((name) => name in query);
    const own = token == null ? opening : this.#runs.find((run) => tokenOf(run) === token);
    if (!own || hasParameters || view === "Compare") return null;
    this.#own = own;
    if (lesson) {
      const parts = await this.#lessonPage(lesson);
      return parts && { ...own.parts, ...parts };
    }
    if (step == null) return this.#show(own);
    const isStep = Number.isInteger(step) && step >= 0 && step < JSON.parse(own.parts.run).steps.length;
    return isStep ? this.#show(own, { jump: { step } }) : null;
  }

  /** @param {{name: string, page: number}} place */
  async #lessonPage({ name, page }) {
    const [url, next] = [page, page + 1].map((number) => this.#config.pages[`${name} ${number}`]);
    if (!url) return null;
    const recording = await this.#file(url);
    if (next) this.#file(next).catch(() => {});
    return this.#show(recording);
  }

  #leave() {
    return this.#shown === this.#own ? {} : this.#show(this.#own, { jump: null });
  }

  /** @param {import("../debugger/chain-sources.js").ChainPlace} place */
  async #prove({ name, step, node }) {
    if (!this.#shown.chains) return null;
    const asked = { name, step, node };
    const chain = await packedProver(await this.#file(this.#shown.chains))(asked);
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
    if (!this.#files.has(url)) {
      const file = fetchedJson(url);
      file.catch(() => this.#files.delete(url));
      this.#files.set(url, file);
    }
    return /** @type {Promise<any>} */ (this.#files.get(url));
  }
}

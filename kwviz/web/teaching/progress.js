// How far the student has come in each lesson, kept in the browser. Every change reads it anew, as tabs share it.

import { preference } from "../theme.js";

/**
 * @typedef {object} LessonProgress
 * @property {number} page The one to continue at, or 0.
 * @property {number[]} answered The pages whose question is done: answered rightly, or predicted.
 * @property {[number, string][]} tried Each page and answer given there, the latest last.
 */

const PROGRESS_VERSION = 1;

/** @param {unknown} value */
const listOrEmpty = (value) => (Array.isArray(value) ? value : []);

export class Progress {
  /** @type {Map<string, string>} What the browser would not store lasts for this visit. */
  #unstored = new Map();

  /**
   * The progress in a lesson. Whatever is damaged in the storage is left out.
   * @param {string} lesson
   * @returns {LessonProgress}
   */
  of(lesson) {
    const { page, answered, tried } = this.#stored(lesson) ?? {};
    return {
      page: Number.isInteger(page) && page > 0 ? page : 0,
      answered: listOrEmpty(answered),
      tried: listOrEmpty(tried).filter((each) => each?.length === 2),
    };
  }

  /** @param {string} lesson */
  isFinished(lesson) {
    return this.#finished().includes(lesson);
  }

  /**
   * @param {string} lesson
   * @param {number} page
   */
  answersAt(lesson, page) {
    return this.of(lesson).tried.flatMap(([triedPage, answer]) => (triedPage === page ? [answer] : []));
  }

  /**
   * @param {string} lesson
   * @param {number} page
   */
  setPage(lesson, page) {
    this.#update(lesson, { page });
  }

  /**
   * @param {string} lesson
   * @param {number} page
   * @param {string} answer
   */
  recordAnswer(lesson, page, answer) {
    const others = this.of(lesson).tried.filter(([triedPage, text]) => triedPage !== page || text !== answer);
    this.#update(lesson, { tried: [...others, [page, answer]] });
  }

  /**
   * @param {string} lesson
   * @param {number} page
   */
  markAnswered(lesson, page) {
    this.#update(lesson, { answered: [...new Set([...this.of(lesson).answered, page])] });
  }

  /** @param {string} lesson */
  finish(lesson) {
    this.setPage(lesson, 0);
    this.#write("finished", [...new Set([...this.#finished(), lesson])].join("/"));
  }

  /** @param {string} lesson */
  forget(lesson) {
    const others = this.#finished().filter((each) => each !== lesson);
    this.#update(lesson, { page: 0, answered: [], tried: [] });
    this.#write("finished", others.join("/"));
  }

  #finished() {
    return this.#read("finished").split("/");
  }

  /** @param {string} lesson */
  #stored(lesson) {
    try {
      const stored = JSON.parse(this.#read(`lesson.${lesson}`));
      return stored.version === PROGRESS_VERSION ? stored : null;
    } catch {
      return null;
    }
  }

  /**
   * @param {string} lesson
   * @param {Partial<LessonProgress>} changes
   */
  #update(lesson, changes) {
    const progress = { version: PROGRESS_VERSION, ...this.of(lesson), ...changes };
    this.#write(`lesson.${lesson}`, JSON.stringify(progress));
  }

  /**
   * @param {string} key
   * @returns {string}
   */
  #read(key) {
    return this.#unstored.get(key) ?? preference(key) ?? "";
  }

  /**
   * @param {string} key
   * @param {string} value
   */
  #write(key, value) {
    if (preference(key, value) === undefined) this.#unstored.set(key, value);
    else this.#unstored.delete(key);
  }
}

// Lays out the controls for a run's settings, by the properties that kwviz.model.settings gives each.

import { h } from "../dom.js";

/** @typedef {import("./controls.js").Controls} Controls */
/** @typedef {import("../connection/protocol.js").Control} Control */

/**
 * @param {Controls} controls
 * @param {(control: Control) => unknown} isWanted
 */
function controlNames(controls, isWanted) {
  return Object.keys(controls.described).filter((name) => isWanted(controls.described[name]));
}

/**
 * The sidebar's: first those that always show, and then a folded section for each group.
 * @param {Controls} controls
 * @param {EventTarget} clock
 */
export function sidebarSettings(controls, clock) {
  /** @param {string | undefined} title */
  const inGroup = (title) => controlNames(controls, ({ group }) => group === title);
  const titles = new Set(Object.values(controls.described).map(({ group }) => group));
  const sections = [...titles].filter(Boolean).map((title) => {
    const names = inGroup(title);
    const section = h("details", {}, h("summary", {}, title), ...controls.pick(...names));
    // A setting that is not at its default must not stay hidden.
    clock.addEventListener("load", () => {
      section.open ||= names.some((name) => controls.described[name].changed);
    });
    return section;
  });
  return [...controls.pick(...inGroup("")), ...sections];
}

/**
 * Those of one run in the Compare tab.
 * @param {Controls} controls
 */
export function compareSettings(controls) {
  return controls.pick(...controlNames(controls, ({ inCompare }) => inCompare));
}

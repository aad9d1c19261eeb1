// Describes a position in a run so that it can be found again in another: with another k, variant, algorithm or graph.

/** @import { Run } from "../run-data.js" */

/**
 * @typedef {object} NumberedStep A step with the numbers of its iterations, counted from each loop's start.
 * @property {number} index
 * @property {string} phase
 * @property {number} line
 * @property {number} outer
 * @property {number} inner
 *
 * @typedef {object} RunPosition
 * @property {NumberedStep} step
 * @property {string} firstPhase
 * @property {string} numbering The listing's line numbers: where they differ, a number means another line.
 * @property {number} visit How often the line has run before in this iteration.
 * @property {number} ofIteration How far the iteration has come, from 0 to 1.
 * @property {number} ofRun How far the run has come, from 0 to 1.
 * @property {boolean} atEnd
 */

const BEFORE_LOOP = -1e6;
const AFTER_LOOP = 1e6;

/**
 * Follows a loop's counter, and gives the number of each step's iteration from the loop's start.
 * @returns {(counter: number | null) => number}
 */
function iterationCounter() {
  let iterations = 0;
  /** @type {number | null} */
  let previous = null;
  return (counter) => {
    if (counter != null && counter !== previous) iterations += 1;
    previous = counter;
    if (counter != null) return iterations;
    return iterations ? AFTER_LOOP : BEFORE_LOOP;
  };
}

/**
 * @param {Run} run
 * @returns {NumberedStep[]}
 */
function numberedSteps({ steps }) {
  const countOuter = iterationCounter();
  let countInner = iterationCounter();
  return steps.map(({ phase, line, ell, m }, index) => {
    if (ell !== steps[index - 1]?.ell) countInner = iterationCounter();
    return { index, phase, line, outer: countOuter(ell), inner: countInner(m) };
  });
}

/**
 * @param {NumberedStep[]} steps
 * @param {"outer" | "inner" | "line"} field
 * @param {NumberedStep} target
 */
function nearestSteps(steps, field, target) {
  const gap = (/** @type {NumberedStep} */ step) => Math.abs(step[field] - target[field]);
  const nearest = steps.reduce((best, step) => (gap(step) < gap(best) ? step : best));
  return steps.filter((step) => step[field] === nearest[field]);
}

/**
 * The steps of the iteration that is nearest to that of `target`. The run must have its phase.
 * @param {NumberedStep[]} steps
 * @param {NumberedStep} target
 */
function iterationNear(steps, target) {
  const inPhase = steps.filter(({ phase }) => phase === target.phase);
  return nearestSteps(nearestSteps(inPhase, "outer", target), "inner", target);
}

/**
 * A listing's line numbers as a text. Compare's shared clock has no listings.
 * @param {Run} run
 * @param {string} phase
 */
const numberingOf = (run, phase) => String(run.listings?.[phase].lines.map(([number]) => number).sort());

/**
 * @param {Run} run
 * @param {number} index
 * @returns {RunPosition}
 */
export function positionInRun(run, index) {
  const steps = numberedSteps(run);
  const step = steps[index];
  const iteration = iterationNear(steps, step);
  return {
    step,
    firstPhase: steps[0].phase,
    numbering: numberingOf(run, step.phase),
    visit: iteration.filter(({ line }) => line === step.line).indexOf(step),
    ofIteration: iteration.indexOf(step) / Math.max(1, iteration.length - 1),
    ofRun: index / Math.max(1, run.last),
    // A run that broke off inside its loops has not reached an end.
    atEnd: index === run.last && run.steps[index].ell == null,
  };
}

/**
 * The same line of the same iteration, counted from the start, or as near to it as `run` allows.
 * @param {Run} run
 * @param {RunPosition} position
 */
export function stepAtPosition(run, position) {
  const { step } = position;
  const steps = numberedSteps(run);
  if (step.index === 0) return 0;
  if (position.atEnd) return run.last;
  if (steps[0].phase !== position.firstPhase) return Math.round(position.ofRun * run.last);
  if (!steps.some(({ phase }) => phase === step.phase)) return run.last;
  const iteration = iterationNear(steps, step);
  if (numberingOf(run, step.phase) !== position.numbering) {
    return iteration[Math.round(position.ofIteration * (iteration.length - 1))].index;
  }
  const visits = nearestSteps(iteration, "line", step);
  return visits[Math.min(position.visit, visits.length - 1)].index;
}

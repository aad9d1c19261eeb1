// A place in a run, told so that it can be found again in another: with another k, variant, algorithm or graph.

/**
 * @typedef {{phase: string, line: number, ell: number | null, m: number | null}} PlacedStep
 * @typedef {{steps: PlacedStep[], last: number, listings?: Record<string, {lines: [number, string][]}>}} PlacedRun
 * @typedef {{index: number, phase: string, line: number, outer: number, inner: number}} Spot
 * @typedef {object} Place
 * @property {Spot} spot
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
  let begun = 0;
  /** @type {number | null} */
  let previous = null;
  return (counter) => {
    if (counter != null && counter !== previous) begun += 1;
    previous = counter;
    if (counter != null) return begun;
    return begun ? AFTER_LOOP : BEFORE_LOOP;
  };
}

/**
 * @param {PlacedRun} run
 * @returns {Spot[]}
 */
function spotsOf({ steps }) {
  const countOuter = iterationCounter();
  let countInner = iterationCounter();
  return steps.map(({ phase, line, ell, m }, index) => {
    if (ell !== steps[index - 1]?.ell) countInner = iterationCounter();
    return { index, phase, line, outer: countOuter(ell), inner: countInner(m) };
  });
}

/**
 * @param {Spot[]} spots
 * @param {"outer" | "inner" | "line"} part
 * @param {Spot} wanted
 */
function nearestSpots(spots, part, wanted) {
  const gap = (/** @type {Spot} */ spot) => Math.abs(spot[part] - wanted[part]);
  const nearest = spots.reduce((best, spot) => (gap(spot) < gap(best) ? spot : best));
  return spots.filter((spot) => spot[part] === nearest[part]);
}

/**
 * The steps of the iteration that is nearest to that of `wanted`. The run must have its phase.
 * @param {Spot[]} spots
 * @param {Spot} wanted
 */
function iterationNear(spots, wanted) {
  const inPhase = spots.filter(({ phase }) => phase === wanted.phase);
  return nearestSpots(nearestSpots(inPhase, "outer", wanted), "inner", wanted);
}

/**
 * @param {PlacedRun} run
 * @param {string} phase
 */
const numberingOf = (run, phase) => String(run.listings?.[phase].lines.map(([number]) => number).sort());

/**
 * @param {PlacedRun} run
 * @param {number} index
 * @returns {Place}
 */
export function placeInRun(run, index) {
  const spots = spotsOf(run);
  const spot = spots[index];
  const iteration = iterationNear(spots, spot);
  return {
    spot,
    firstPhase: spots[0].phase,
    numbering: numberingOf(run, spot.phase),
    visit: iteration.filter(({ line }) => line === spot.line).indexOf(spot),
    ofIteration: iteration.indexOf(spot) / Math.max(1, iteration.length - 1),
    ofRun: index / Math.max(1, run.last),
    // A run that broke off inside its loops has not reached an end.
    atEnd: index === run.last && run.steps[index].ell == null,
  };
}

/**
 * The same line of the same iteration, counted from the start, or as near to it as `run` allows.
 * @param {PlacedRun} run
 * @param {Place} place
 */
export function stepAtPlace(run, place) {
  const { spot } = place;
  const spots = spotsOf(run);
  if (spot.index === 0) return 0;
  if (place.atEnd) return run.last;
  if (spots[0].phase !== place.firstPhase) return Math.round(place.ofRun * run.last);
  if (!spots.some(({ phase }) => phase === spot.phase)) return run.last;
  const iteration = iterationNear(spots, spot);
  if (numberingOf(run, spot.phase) !== place.numbering) {
    return iteration[Math.round(place.ofIteration * (iteration.length - 1))].index;
  }
  const visits = nearestSpots(iteration, "line", spot);
  return visits[Math.min(place.visit, visits.length - 1)].index;
}

// The recorded run as kwviz.playback sends it.

import { unpacked } from "./unpack.js";

export const decode = (text) => decoded(JSON.parse(text));

export function decoded(run) {
  // A reference is an index into the run's pool, or the encoded array itself.
  run.array = (reference) => {
    if (reference == null) return null;
    return unpacked(typeof reference === "number" ? run.arrays[reference] : reference, run.arrays);
  };
  let neighbourhoods = null;
  // N(node): the node first, then its neighbours.
  run.around = (node) => {
    if (!neighbourhoods) {
      neighbourhoods = run.labels.map((_, each) => [each]);
      run.array(run.edges).forEach((end, e, edges) => neighbourhoods[end].push(edges[e ^ 1]));
    }
    return neighbourhoods[node];
  };
  run.violations = run.invariants
    .flatMap(({ name, title, checks }) => checks.filter(({ ok }) => !ok).map((check) => ({ name, title, ...check })))
    .sort((a, b) => a.step - b.step);
  run.steps.forEach((step, i) => (step.variables = { ...run.steps[i - 1]?.variables, ...step.variables }));
  run.last = run.steps.length - 1;
  return run;
}

// The recorded run as kwviz.playback sends it.

import { decodeNumbers, decodeTexts } from "./unpack.js";

export const decode = (text) => decoded(JSON.parse(text));

export function decoded(run) {
  // A reference is an index into the run's pool, or the encoded array itself.
  run.array = (reference) => {
    if (reference == null) return null;
    const packed = typeof reference === "number" ? run.arrays[reference] : reference;
    return (packed[0] === "text" ? decodeTexts : decodeNumbers)(packed, run.arrays);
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
  for (const part of ["variables", "tints"]) run.steps.forEach((step, i) => (step[part] = { ...run.steps[i - 1]?.[part], ...step[part] }));
  run.last = run.steps.length - 1;
  return run;
}

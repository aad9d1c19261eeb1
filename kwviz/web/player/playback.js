// The recorded run as kwviz.playback sends it.

const TYPES = { uint8: Uint8Array, int32: Int32Array, float32: Float32Array, float64: Float64Array };
const unpacked = new WeakMap();

export function bytesOf(base64) {
  const binary = atob(base64), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

export const decode = (text) => decoded(JSON.parse(text));

export function decoded(run) {
  // A reference is an index into the run's pool, or the encoded array itself.
  run.array = (reference) => {
    if (reference == null) return null;
    const encoded = typeof reference === "number" ? run.arrays[reference] : reference;
    if (!unpacked.has(encoded)) unpacked.set(encoded, new TYPES[encoded[0]](bytesOf(encoded[1]).buffer));
    return unpacked.get(encoded);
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

// Where chains of inequalities come from: the workbench, or the exported page itself. See kwviz.playback.proofs.

import { bytesOf } from "../player/unpack.js";

/**
 * @typedef {{name: string, step: number, node: number | null}} ChainPlace With no node, the worst one.
 * @typedef {(place: ChainPlace) => Promise<import("./chain-drawing.js").Chain | string>} Prover
 *   A text says why there is no chain.
 */

/** @param {ChainPlace} place */
export const chainKey = ({ name, step, node }) => `${name} ${step} ${node}`;

/**
 * @param {import("../connection/connection.js").Connection} server
 * @returns {Prover}
 */
export function servedProver(server) {
  return async (place) => {
    await server.send({ action: "prove", ...place });
    const answer = server.parts.chain;
    const fits = answer?.chain && chainKey(answer.asked) === chainKey(place);
    return fits ? answer.chain : "Python works this proof out, and cannot be reached.";
  };
}

/**
 * @param {{deflated?: string, needed?: number, most?: number}} packed
 * @returns {Prover}
 */
export function packedProver({ deflated, needed, most }) {
  /** @type {Promise<Record<string, import("./chain-drawing.js").Chain>> | undefined} */
  let chains;
  return async (place) => {
    if (!deflated) {
      const [all, limit] = [needed, most].map((count) => count?.toLocaleString("en"));
      return `This run has ${all} proofs, one for each node and check, and this page can hold ${limit}. Open the run in kwviz to see them.`;
    }
    chains ??= inflatedJson(deflated);
    return (await chains)[chainKey(place)];
  };
}

/** @param {string} base64 */
function inflatedJson(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

// Loads a proof's chain of inequalities: from the workbench, or from the exported page. See kwviz.playback.proofs.

import { bytesOf } from "../player/unpack.js";

/** @import { Chain, ChainId, PackedChains } from "../run-data.js" */
/** @import { ChainLoader } from "../player/interfaces.js" */

/** @param {ChainId} id */
export const chainKey = ({ name, step, node }) => `${name} ${step} ${node}`;

/**
 * @param {import("../connection/connection.js").Connection} server
 * @returns {ChainLoader}
 */
export function serverChainLoader(server) {
  return async (id) => {
    await server.send({ action: "prove", ...id });
    const answer = server.parts.chain;
    const isAnswered = answer?.chain && chainKey(answer.asked) === chainKey(id);
    if (isAnswered) return answer.chain;
    return server.isSavedCopy
      ? 'This proof needs Python, and this page is a saved copy. One written by kwviz.save(trace, "run.html") holds its proofs.'
      : "Python works this proof out, and cannot be reached.";
  };
}

/**
 * @param {PackedChains} packed
 * @returns {ChainLoader}
 */
export function packedChainLoader({ deflated, needed, most }) {
  /** @type {Promise<Record<string, Chain>> | undefined} */
  let chains;
  return async (id) => {
    if (!deflated) {
      const [all, limit] = [needed, most].map((count) => count?.toLocaleString("en"));
      return `This run has ${all} proofs, one for each node and check, and this page can hold ${limit}. Open the run in kwviz to see them.`;
    }
    chains ??= inflatedJson(deflated);
    return (await chains)[chainKey(id)];
  };
}

/** @param {string} base64 */
function inflatedJson(base64) {
  const stream = new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream).json();
}

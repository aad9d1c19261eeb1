// Asks the workbench for what a player needs only on demand: the optimum and the proofs.

import { serverChainLoader } from "../debugger/chain-loaders.js";

/**
 * @param {import("./connection.js").Connection} server
 * @returns {import("../debugger/result-card.js").OptimumSolver}
 */
export function serverSolver(server) {
  return {
    ask: () => server.send({ action: "solve" }),
    get: () => server.parts.optimum,
    isCutOff: () => server.isCutOff,
    prove: serverChainLoader(server),
  };
}

// kwviz.Player in the browser.

import { servedProver } from "./debugger/chain-sources.js";
import { Connection } from "./connection/connection.js";
import { openingOf, panelLine } from "./connection/panel-channel.js";
import { syncStepAndSelection } from "./connection/sync-parameters.js";
import { embedInHostPage } from "./player/embedding.js";
import { standalonePlayer } from "./player/standalone-player.js";
import { decoded } from "./player/playback.js";

/** @param {{model: any, view: any}} panel */
export function render({ model, view }) {
  const opening = openingOf(model);
  const server = new Connection(panelLine(model, view, opening.served), opening);
  const { parts } = server;
  const solver = {
    ask: () => server.send({ action: "solve" }),
    get: () => parts.optimum,
    prove: servedProver(server),
  };
  const { player, root, onKey } = standalonePlayer(solver);
  const load = () => player.clock.load(decoded({ ...parts.graph, ...parts.run }));
  embedInHostPage(root, onKey, view.model);
  load();
  server.on(["graph", "run"], load);
  server.on("optimum", () => player.debug.refresh());
  syncStepAndSelection(server, player, opening);
  model.on("remove", () => {
    player.clock.pause();
    server.close();
  });
  return root;
}

// The browser's side of kwviz.Player. Panel calls `render`.

import { Connection } from "./connection/connection.js";
import { openingMessage, panelChannel } from "./connection/panel-channel.js";
import { serverSolver } from "./connection/server-solver.js";
import { syncStepAndSelection } from "./connection/sync-parameters.js";
import { embedInHostPage } from "./player/embedding.js";
import { standalonePlayer } from "./player/standalone-player.js";
import { decoded } from "./player/playback.js";

/** @param {import("./connection/panel-types.js").RenderArguments} panel */
export function render({ model, view }) {
  const opening = openingMessage(model, view);
  const server = new Connection(panelChannel(model, view, opening.served), opening);
  const { parts } = server;
  const { player, root, onKey } = standalonePlayer(serverSolver(server));
  const load = () => player.clock.load(decoded({ ...parts.graph, ...parts.run }));
  embedInHostPage(root, onKey, view.model);
  load();
  server.on(["graph", "run"], load);
  server.on("optimum", () => player.debug.refresh());
  server.on("status", () => server.isCutOff && player.debug.refresh());
  syncStepAndSelection(server, player, opening);
  model.on("remove", () => {
    player.clock.pause();
    server.close();
  });
  return root;
}

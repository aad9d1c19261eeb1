// kwviz.Player in the browser.

import { servedProver } from "./debugger/chain-sources.js";
import { Connection } from "./link/connection.js";
import { openingOf, panelLine } from "./link/panel.js";
import { mirrorPlace } from "./link/parameters.js";
import { behaveAsGuest } from "./player/guest.js";
import { lonePlayer } from "./player/lone.js";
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
  const { player, root, onKey } = lonePlayer(solver);
  const load = () => player.clock.load(decoded({ ...parts.graph, ...parts.run }));
  behaveAsGuest(root, onKey, view.model);
  load();
  server.on(["graph", "run"], load);
  server.on("optimum", () => player.debug.refresh());
  mirrorPlace(server, player, opening);
  model.on("remove", () => {
    player.clock.pause();
    server.close();
  });
  return root;
}

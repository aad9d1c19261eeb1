// The exported page: the player on the run that is stored beside it.

import { packedProver } from "./debugger/chain-sources.js";
import { leaveTheWheel } from "./player/guest.js";
import { lonePlayer } from "./player/lone.js";
import { decode } from "./player/playback.js";

{
  const run = decode(document.getElementById("run").textContent);
  const { player, root, onKey } = lonePlayer({ ask() {}, get: () => run.optimum, prove: packedProver(run.chains) });
  document.body.append(root);
  // Until the player is clicked, the wheel scrolls the page around it.
  if (window !== top) leaveTheWheel(root, () => document.hasFocus());
  document.addEventListener("keydown", onKey, true);
  player.clock.load(run, run.start);
}

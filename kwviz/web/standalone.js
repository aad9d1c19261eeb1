// The exported page: the player on the run that is stored beside it.

import { packedChainLoader } from "./debugger/chain-loaders.js";
import { ignoreWheelUntilFocused } from "./player/embedding.js";
import { standalonePlayer } from "./player/standalone-player.js";
import { decode } from "./player/playback.js";

{
  const run = decode(document.getElementById("run").textContent);
  const { player, root, onKey } = standalonePlayer({ ask() {}, get: () => run.optimum, prove: packedChainLoader(run.chains) });
  document.body.append(root);
  // Until the player is clicked, the wheel scrolls the page around it.
  if (window !== top) ignoreWheelUntilFocused(root, () => document.hasFocus());
  document.addEventListener("keydown", onKey, true);
  player.clock.load(run, run.start);
}

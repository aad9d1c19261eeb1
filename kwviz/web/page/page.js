// The dashboard under Panel: connects, waits for the first run, and builds the screen on it.

import { Connection } from "../link/connection.js";
import { fillsTheWindow, openingOf, panelLine } from "../link/panel.js";
import { mirrorPlace } from "../link/parameters.js";
import { behaveAsGuest } from "../player/guest.js";
import { loadingScreen } from "./loading.js";
import { notices } from "./notices.js";
import { PageScreen, arrival } from "./screen.js";
import { WindowOwner } from "./window.js";

/** @param {{model: any, view: any}} panel */
export function render({ model, view }) {
  const opening = openingOf(model);
  const server = new Connection(panelLine(model, view, opening.served), opening);
  const notes = notices(server);
  const owner = fillsTheWindow(view) ? new WindowOwner(server, opening.build) : null;
  const request = owner?.firstRequest() ?? (opening.whole ? null : arrival({}, "first"));
  model.on("remove", () => server.close());

  function build() {
    const screen = new PageScreen(server, notes, opening.charts);
    if (owner) owner.take(screen);
    else behaveAsGuest(screen.root, screen.onKey, view.model);
    mirrorPlace(server, screen.player, request ? undefined : opening);
    model.on("remove", () => screen.clock.pause());
    return screen.root;
  }

  if (!request) return build();
  const loading = loadingScreen(notes);
  server.send(request).then(() => server.parts.page && loading.replaceWith(build()));
  return loading;
}

// The dashboard under Panel: connects, waits for the first run, and builds the screen on it.

import { Connection } from "./connection/connection.js";
import { fillsTheWindow, openingOf, panelLine } from "./connection/panel-channel.js";
import { syncStepAndSelection } from "./connection/sync-parameters.js";
import { embedInHostPage } from "./player/embedding.js";
import { loadingScreen } from "./page/loading-screen.js";
import { notices } from "./page/notices.js";
import { PageScreen, arrival } from "./page/page-screen.js";
import { WindowOwner } from "./page/full-window.js";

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
    else embedInHostPage(screen.root, screen.onKey, view.model);
    syncStepAndSelection(server, screen.player, request ? undefined : opening);
    model.on("remove", () => screen.clock.pause());
    return screen.root;
  }

  if (!request) return build();
  const loading = loadingScreen(notes);
  server.send(request).then(() => server.parts.page && loading.replaceWith(build()));
  return loading;
}

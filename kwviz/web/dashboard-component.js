// The browser's side of kwviz.dashboard. Panel calls `render`, which waits for the first run and builds the page.

import { Connection } from "./connection/connection.js";
import { fillsTheWindow, openingMessage, panelChannel } from "./connection/panel-channel.js";
import { syncStepAndSelection } from "./connection/sync-parameters.js";
import { embedInHostPage } from "./player/embedding.js";
import { arrivalRequest } from "./page/arrive-request.js";
import { loadingScreen } from "./page/loading-screen.js";
import { Notices } from "./page/notices.js";
import { PageScreen } from "./page/page-screen.js";
import { FullWindow } from "./page/full-window.js";

/** @param {import("./connection/panel-types.js").RenderArguments} panel */
export function render({ model, view }) {
  const opening = openingMessage(model, view);
  const server = new Connection(panelChannel(model, view, opening.served), opening);
  const notices = new Notices(server);
  const fullWindow = fillsTheWindow(view) ? new FullWindow(server, opening.build) : null;
  const request = fullWindow?.firstRequest() ?? (opening.whole ? null : arrivalRequest({}, "first"));
  model.on("remove", () => server.close());

  function build() {
    const screen = new PageScreen(server, notices, opening.charts);
    if (fullWindow) fullWindow.attach(screen);
    else embedInHostPage(screen.root, screen.onKey, view.model);
    syncStepAndSelection(server, screen.player, request ? undefined : opening);
    server.on("status", () => server.isCutOff && screen.player.debug.refresh());
    model.on("remove", () => screen.clock.pause());
    return screen.root;
  }

  if (!request) return build();
  const loading = loadingScreen(notices);
  server.send(request).then(() => server.parts.page && loading.replaceWith(build()));
  return loading;
}

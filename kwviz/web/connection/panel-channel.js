// What the page needs to know of Panel: the channel to its component, and whether it has the window to itself.

/** @import { PanelModel, PanelView } from "./panel-types.js" */

/**
 * A message comes as a line of JSON that names its parts, and then a line for each.
 * @param {string} text
 * @returns {import("./protocol.js").Opening} of which a later message has only some fields
 */
export function decodeMessage(text) {
  const [head, ...lines] = text.split("\n");
  const message = JSON.parse(head);
  const parts = message.parts.map((/** @type {string} */ name, /** @type {number} */ i) => [name, lines[i]]);
  return { ...message, parts: Object.fromEntries(parts) };
}

/**
 * @param {PanelModel} model
 * @param {PanelView} view
 * @param {boolean} served
 * @returns {import("./protocol.js").Channel}
 */
export function panelChannel(model, view, served) {
  const bokeh = view.model.document;
  // Until the document is ready, a server would not hear. A notebook's never is, but its kernel hears at once.
  const isListening = !served || bokeh.is_idle;
  const ready = isListening
    ? Promise.resolve()
    : new Promise((resolve) => bokeh.on_event("document_ready", () => resolve(null)));
  let open = true;
  return {
    send: (text) => ready.then(() => open && model.send_msg(text)),
    listen(onMessage, onClose) {
      model.on("msg:custom", (text) => onMessage(decodeMessage(text)));
      bokeh.on_event("connection_lost", onClose);
    },
    close: () => (open = false),
  };
}

/**
 * Whether the component is all that the window shows, perhaps inside layouts that hold nothing else.
 * @param {PanelView} view
 */
export function fillsTheWindow(view) {
  let outermost = view;
  while (outermost.parent?.child_models?.length === 1) outermost = outermost.parent;
  const shown = view.model.document.roots().filter((root) => "sizing_mode" in root);
  const inBareBody = outermost.el.parentElement?.parentElement === document.body;
  return !outermost.parent && shown.length === 1 && inBareBody && isBokehsPage();
}

const isBokehsPage = () => [...document.scripts].some((script) => SESSION_TOKEN.test(script.text));

/**
 * The message that the component starts from.
 * Python cannot tell that a component is served if it was made before the server started.
 * @param {PanelModel} model
 * @param {PanelView} view
 */
export function openingMessage(model, view) {
  const opening = decodeMessage(model.opening);
  return { ...opening, served: opening.served || isBokehsPage(), isSavedCopy: isSavedCopy(view) };
}

/**
 * Whether the component's document was written into the page, with neither a server nor a kernel behind it.
 * @param {PanelView} view
 */
function isSavedCopy(view) {
  const [root] = view.model.document.roots();
  return [...document.scripts].some(({ text }) => text.match(SAVED_DOCUMENT)?.[0].includes(`"${root.id}"`));
}

/** How a saved page shows its document. A served one has no `docid`, and a notebook calls another function. */
const SAVED_DOCUMENT = /render_items = \[\{"docid"[^;]*;\s*root\.Bokeh\.embed\.embed_items\(/;

/** How a page that Bokeh has served names its session. JupyterLab's page has a token of its own. */
export const SESSION_TOKEN = /render_items = [^;]*?"token":\s*"([^"]+)"/;

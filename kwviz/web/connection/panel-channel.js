// What the page needs to know of Panel: the line to its component, and whether it has the window to itself.

/**
 * A message comes as a line of JSON that names its parts, and then a line for each.
 * @param {string} text
 */
export function unwrapped(text) {
  const [head, ...lines] = text.split("\n");
  const message = JSON.parse(head);
  const parts = message.parts.map((/** @type {string} */ name, /** @type {number} */ i) => [name, lines[i]]);
  return { ...message, parts: Object.fromEntries(parts) };
}

/**
 * @param {any} model
 * @param {any} view
 * @param {boolean} served
 * @returns {import("./connection.js").Line}
 */
export function panelLine(model, view, served) {
  const bokeh = view.model.document;
  // Until the document is ready, a server would not hear. A notebook's never is, but its kernel hears at once.
  const hears = !served || bokeh.is_idle;
  const ready = new Promise((resolve) => (hears ? resolve(null) : bokeh.on_event("document_ready", resolve)));
  let open = true;
  return {
    send: (text) => ready.then(() => open && model.send_msg(text)),
    listen(hear, closed) {
      model.on("msg:custom", (/** @type {string} */ text) => hear(unwrapped(text)));
      bokeh.on_event("connection_lost", closed);
    },
    close: () => (open = false),
  };
}

/**
 * Whether the component is all that the window shows, perhaps inside layouts that hold nothing else.
 * @param {any} view
 */
export function fillsTheWindow(view) {
  let outermost = view;
  while (outermost.parent?.child_models?.length === 1) outermost = outermost.parent;
  const shown = view.model.document.roots().filter((/** @type {object} */ root) => "sizing_mode" in root);
  const inBareBody = outermost.el.parentElement?.parentElement === document.body;
  return !outermost.parent && shown.length === 1 && inBareBody && isBokehsPage();
}

const isBokehsPage = () => [...document.scripts].some((script) => TOKEN.test(script.text));

/**
 * Python cannot tell that a component is served if it was made before the server started.
 * @param {any} model
 */
export function openingOf(model) {
  const opening = unwrapped(model.opening);
  return { ...opening, served: opening.served || isBokehsPage() };
}

/** How a page that Bokeh has served names its session. JupyterLab's page has a token of its own. */
export const TOKEN = /render_items = [^;]*?"token":\s*"([^"]+)"/;

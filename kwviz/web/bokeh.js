// Bokeh paints text on a canvas, which inherits no font, so the page's is written into each plot.

import { loadScript } from "./load-script.js";

/** @type {string | null} */
let bokehUrl = null;

/**
 * For a host that has not loaded BokehJS. It is fetched when the first plot is shown.
 * @param {string} url
 */
export function loadBokehFrom(url) {
  bokehUrl = url;
}

/**
 * Show a Bokeh document in the font of the element that holds it.
 * @param {object} item as `json_item` makes it
 * @param {HTMLElement} holder
 * @param {number} scale by which to multiply the sizes of type
 * @returns {Promise<any>} the view of the document's root
 */
export async function embedPlot(item, holder, scale = 1) {
  if (bokehUrl) await loadScript(bokehUrl);
  const { fontFamily } = getComputedStyle(holder);
  const lettered = JSON.parse(JSON.stringify(item), (key, value) => {
    if (key.endsWith("text_font")) {
      return fontFamily;
    }
    return key.endsWith("text_font_size") ? `${parseFloat(value) * scale}px` : value;
  });
  const views = await Bokeh.embed.embed_item(lettered, holder);
  return views.roots[0];
}

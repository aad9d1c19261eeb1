// Shows Bokeh plots in the page.

import { loadScript } from "./load-script.js";

/** @type {string | null} */
let bokehUrl = null;

/**
 * Says where to fetch BokehJS when the first plot is shown, for a host that has not loaded it.
 * @param {string} url
 */
export function loadBokehFrom(url) {
  bokehUrl = url;
}

/**
 * Shows a Bokeh document in the font of the element that holds it, which a canvas would not inherit.
 * @param {object} item as `json_item` makes it
 * @param {HTMLElement} holder
 * @param {number} scale by which to multiply the sizes of type
 * @returns {Promise<any>} the view of the document's root
 */
export async function embedPlot(item, holder, scale = 1) {
  if (bokehUrl) await loadScript(bokehUrl);
  const { fontFamily } = getComputedStyle(holder);
  const itemWithFont = JSON.parse(JSON.stringify(item), (key, value) => {
    if (key.endsWith("text_font")) {
      return fontFamily;
    }
    return key.endsWith("text_font_size") ? `${parseFloat(value) * scale}px` : value;
  });
  const views = await Bokeh.embed.embed_item(itemWithFont, holder);
  return views.roots[0];
}

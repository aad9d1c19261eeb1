// Two ways to put many copies of a glyph on the stage. `layer(name, reach, draw)` returns put(x, y, code),
// where draw(pen, x, y, code) paints one copy within `reach` pixels of its centre.

import { h } from "../dom.js";

export class Strokes {
  // How finely a share from 0 to 1 is told apart.
  levels = 4096;

  constructor(pen) {
    this.pen = pen;
  }

  layer(name, reach, draw) {
    return (x, y, code) => draw(this.pen, x, y, code);
  }

  finish() {}
}

function stamp(pixels, width, height, sprite, left, top, atTheEdge) {
  const centre = top * width + left;
  for (let i = 0; i < sprite.length; i += 3) {
    const across = sprite[i], down = sprite[i + 1], over = sprite[i + 2];
    if (atTheEdge && (left + across < 0 || top + down < 0 || left + across >= width || top + down >= height)) continue;
    const at = centre + down * width + across, under = pixels[at], alpha = (over >>> 24) + 1, rest = 256 - alpha;
    // Red and blue are mixed in one multiplication, and green in another.
    const redBlue = (Math.imul(over & 0xff00ff, alpha) + Math.imul(under & 0xff00ff, rest)) >>> 8;
    const green = (Math.imul(over & 0xff00, alpha) + Math.imul(under & 0xff00, rest)) >>> 8;
    pixels[at] = 0xff000000 | (redBlue & 0xff00ff) | (green & 0xff00);
  }
}

// For crowds: each look is drawn once and then copied pixel by pixel, which is ten times as fast as the canvas's calls.
export class Stamps {
  levels = 16;
  #sprites = new Map();
  #scratch = h("canvas").getContext("2d", { willReadFrequently: true });

  // `backdrop` is opaque ImageData as large as the pen's canvas.
  constructor(pen, backdrop) {
    Object.assign(this, { pen, backdrop, image: new ImageData(backdrop.data.slice(), backdrop.width) });
  }

  layer(name, reach, draw) {
    if (!this.#sprites.has(name)) this.#sprites.set(name, new Map());
    const sprites = this.#sprites.get(name), { width, height, data } = this.image, scale = devicePixelRatio;
    const pixels = new Int32Array(data.buffer), half = Math.ceil(reach * scale);
    return (x, y, code) => {
      let sprite = sprites.get(code);
      if (!sprite) sprites.set(code, (sprite = this.#sprite(half, draw, code)));
      const left = Math.floor(x * scale) | 0, top = Math.floor(y * scale) | 0;
      stamp(pixels, width, height, sprite, left, top, left < half || top < half || left + half >= width || top + half >= height);
    };
  }

  finish() {
    this.pen.putImageData(this.image, 0, 0);
    this.image.data.set(this.backdrop.data);
  }

  // The pixels that the look touches: column, row and colour.
  #sprite(half, draw, code) {
    const pen = this.#scratch, side = 2 * half + 1, touched = [];
    Object.assign(pen.canvas, { width: side, height: side });
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, side / 2, side / 2);
    draw(pen, 0, 0, code);
    new Int32Array(pen.getImageData(0, 0, side, side).data.buffer).forEach((colour, i) => {
      if (colour >>> 24) touched.push((i % side) - half, Math.floor(i / side) - half, colour);
    });
    return Int32Array.from(touched);
  }
}

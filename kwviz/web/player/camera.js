// The map from the graph's plane to pixels. One scale serves both axes, so circles stay circles.

export class Camera extends EventTarget {
  width = 1;
  height = 1;
  frame = [0, 0, 1, 1];
  margin = 64;
  zoom = 1;
  x = 0.5;
  y = 0.5;

  get scale() {
    const [left, bottom, right, top] = this.frame;
    const room = (pixels) => Math.max(pixels - this.margin, 16);
    return this.zoom * Math.min(room(this.width) / (right - left), room(this.height) / (top - bottom));
  }

  fit(frame = this.frame) {
    this.frame = frame;
    [this.zoom, this.x, this.y] = [1, (frame[0] + frame[2]) / 2, (frame[1] + frame[3]) / 2];
    this.dispatchEvent(new Event("move"));
  }

  resize(width, height) {
    Object.assign(this, { width, height });
    this.dispatchEvent(new Event("move"));
  }

  toScreen(x, y) {
    const scale = this.scale;
    return [this.width / 2 + (x - this.x) * scale, this.height / 2 - (y - this.y) * scale];
  }

  toPlane(x, y) {
    return [this.x + (x - this.width / 2) / this.scale, this.y - (y - this.height / 2) / this.scale];
  }

  // Shift the view so that a point of the plane lies under a pixel.
  pin(point, pixel) {
    const [x, y] = this.toPlane(...pixel);
    this.x += point[0] - x;
    this.y += point[1] - y;
    this.dispatchEvent(new Event("move"));
  }

  zoomAt(pixel, factor) {
    const point = this.toPlane(...pixel);
    this.zoom = Math.max(0.2, Math.min(500, this.zoom * factor));
    this.pin(point, pixel);
  }
}

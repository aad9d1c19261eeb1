// A coarse map of what is drawn where, so that finding room for a label takes the same time in any graph.

const GRID_CELL_PIXELS = 2;

/** @typedef {{x: number, y: number, width: number, height: number}} Box x and y are its centre. */

export class OccupancyGrid {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.columns = Math.ceil(width / GRID_CELL_PIXELS);
    this.rows = Math.ceil(height / GRID_CELL_PIXELS);
    this.cells = new Int32Array(this.columns * this.rows);
  }

  /**
   * @param {Box} box
   * @param {number} weight A negative one takes back what was added.
   */
  addBox(box, weight) {
    const { left, right, top, bottom } = this.#cellsOf(box);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) this.cells[row * this.columns + column] += weight;
    }
  }

  /**
   * @param {number[]} centre
   * @param {number} radius
   * @param {number} weight
   */
  addDisc([x, y], radius, weight) {
    const { top, bottom } = this.#cellsOf({ x, y, width: 0, height: 2 * radius });
    for (let row = top; row < bottom; row++) {
      const middle = (row + 0.5) * GRID_CELL_PIXELS;
      const width = 2 * Math.sqrt(Math.max(0, radius ** 2 - (middle - y) ** 2));
      this.addBox({ x, y: middle, width, height: GRID_CELL_PIXELS }, weight);
    }
  }

  /**
   * Adds the first `length` pixels of a line.
   * @param {number[]} from
   * @param {number[]} to
   * @param {number} length
   * @param {number} weight
   */
  addLine([x0, y0], [x1, y1], length, weight) {
    const fullLength = Math.hypot(x1 - x0, y1 - y0);
    for (let along = 0; along < Math.min(length, fullLength); along += GRID_CELL_PIXELS) {
      const column = Math.floor((x0 + ((x1 - x0) * along) / fullLength) / GRID_CELL_PIXELS);
      const row = Math.floor((y0 + ((y1 - y0) * along) / fullLength) / GRID_CELL_PIXELS);
      const isInside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
      if (isInside) this.cells[row * this.columns + column] += weight;
    }
  }

  /** @param {Box} box */
  weightUnder(box) {
    const { left, right, top, bottom } = this.#cellsOf(box);
    let sum = 0;
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) sum += this.cells[row * this.columns + column];
    }
    return sum;
  }

  /** @param {Box} box */
  #cellsOf({ x, y, width, height }) {
    return {
      left: Math.max(0, Math.round((x - width / 2) / GRID_CELL_PIXELS)),
      right: Math.min(this.columns, Math.round((x + width / 2) / GRID_CELL_PIXELS)),
      top: Math.max(0, Math.round((y - height / 2) / GRID_CELL_PIXELS)),
      bottom: Math.min(this.rows, Math.round((y + height / 2) / GRID_CELL_PIXELS)),
    };
  }
}

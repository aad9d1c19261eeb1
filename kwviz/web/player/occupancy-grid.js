// A coarse map of what is drawn where, so that finding a free place takes the same time in any graph.

const CLUTTER_CELL = 2;

/** @typedef {{x: number, y: number, width: number, height: number}} Box By its centre. */

export class Clutter {
  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.columns = Math.ceil(width / CLUTTER_CELL);
    this.rows = Math.ceil(height / CLUTTER_CELL);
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
      const middle = (row + 0.5) * CLUTTER_CELL;
      const width = 2 * Math.sqrt(Math.max(0, radius ** 2 - (middle - y) ** 2));
      this.addBox({ x, y: middle, width, height: CLUTTER_CELL }, weight);
    }
  }

  /**
   * Only the first `length` pixels of the line are added.
   * @param {number[]} from
   * @param {number[]} to
   * @param {number} length
   * @param {number} weight
   */
  addLine([x0, y0], [x1, y1], length, weight) {
    const whole = Math.hypot(x1 - x0, y1 - y0);
    for (let along = 0; along < Math.min(length, whole); along += CLUTTER_CELL) {
      const column = Math.floor((x0 + ((x1 - x0) * along) / whole) / CLUTTER_CELL);
      const row = Math.floor((y0 + ((y1 - y0) * along) / whole) / CLUTTER_CELL);
      const isInside = column >= 0 && column < this.columns && row >= 0 && row < this.rows;
      if (isInside) this.cells[row * this.columns + column] += weight;
    }
  }

  /** @param {Box} box */
  under(box) {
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
      left: Math.max(0, Math.round((x - width / 2) / CLUTTER_CELL)),
      right: Math.min(this.columns, Math.round((x + width / 2) / CLUTTER_CELL)),
      top: Math.max(0, Math.round((y - height / 2) / CLUTTER_CELL)),
      bottom: Math.min(this.rows, Math.round((y + height / 2) / CLUTTER_CELL)),
    };
  }
}

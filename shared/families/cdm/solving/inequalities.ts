// Looks for fractions of the open items that meet a system of linear inequalities, by coordinate
// descent on the squared shortfalls. Where there are none, the shortfalls settle on the multipliers
// that prove it (Farkas's lemma). The caller checks that proof, so nothing here has to be exact.

/** constant + Σ slopes[item] × (1 if the item is added) > 0. */
export interface Inequality {
  constant: number;
  slopes: Float64Array;
}

export class Inequalities {
  /** By item. Each search starts from where the last one ended. */
  readonly fractions: Float64Array;
  /** By open item: Σ multiplier × slope, after `combine`. */
  readonly gains: Float64Array;
  /** After `combine`, the sum of the multipliers. */
  multiplierSum = 0;
  private readonly columns: Float64Array;
  private readonly scales: Float64Array;
  private readonly constants: Float64Array;
  /** By row, on a scale where its slopes have length 1. */
  private readonly values: Float64Array;
  private readonly shortfalls: Float64Array;
  private open: Int32Array = new Int32Array(0);
  private rowCount = 0;

  constructor(mostRows: number, itemCount: number) {
    this.fractions = new Float64Array(itemCount).fill(0.5);
    this.gains = new Float64Array(itemCount);
    this.columns = new Float64Array(mostRows * itemCount);
    this.scales = new Float64Array(mostRows);
    this.constants = new Float64Array(mostRows);
    this.values = new Float64Array(mostRows);
    this.shortfalls = new Float64Array(mostRows);
  }

  load(rows: readonly Inequality[], open: Int32Array): void {
    const { columns, scales, constants, values, fractions } = this;
    this.open = open;
    this.rowCount = rows.length;
    rows.forEach(({ constant, slopes }, row) => {
      let [squares, value] = [0, constant];
      for (let index = 0; index < open.length; index++) {
        const slope = slopes[open[index]];
        squares += slope * slope;
        value += slope * fractions[open[index]];
      }
      const scale = (scales[row] = 1 / (Math.sqrt(squares) || 1));
      for (let index = 0; index < open.length; index++)
        columns[index * rows.length + row] = scale * slopes[open[index]];
      constants[row] = scale * constant;
      values[row] = scale * value;
    });
  }

  /** One pass over the open items. Returns the sum of the squared shortfalls. */
  descend(): number {
    const { columns, values, fractions, open, rowCount } = this;
    const margin = 0.02;
    for (let index = 0, start = 0; index < open.length; index++, start += rowCount) {
      let slope = 0;
      let curvature = 1e-9;
      for (let row = 0; row < rowCount; row++) {
        if (values[row] >= margin) continue;
        slope += (margin - values[row]) * columns[start + row];
        curvature += columns[start + row] ** 2;
      }
      const before = fractions[open[index]];
      const after = Math.min(1, Math.max(0, before + slope / curvature));
      if (after === before) continue;
      fractions[open[index]] = after;
      for (let row = 0; row < rowCount; row++)
        values[row] += (after - before) * columns[start + row];
    }
    let squares = 0;
    for (let row = 0; row < rowCount; row++) {
      this.shortfalls[row] = Math.max(0, margin - values[row]);
      squares += Math.min(0, values[row]) ** 2;
    }
    return squares;
  }

  /** Adds up the first `count` rows, each times its shortfall. Fills `gains`; returns the constant. */
  combine(count: number): number {
    const { columns, shortfalls, constants, scales, gains, open, rowCount } = this;
    let constant = 0;
    this.multiplierSum = 0;
    for (let index = 0; index < open.length; index++) gains[open[index]] = 0;
    for (let row = 0; row < count; row++) {
      const shortfall = shortfalls[row];
      if (shortfall === 0) continue;
      constant += shortfall * constants[row];
      this.multiplierSum += shortfall * scales[row];
      for (let index = 0; index < open.length; index++)
        gains[open[index]] += shortfall * columns[index * rowCount + row];
    }
    return constant;
  }

  /** The open item that moves the tight rows most, by preference one far from whole. */
  mostContested(): number {
    const { columns, values, fractions, open, rowCount } = this;
    let [best, bestScore] = [open[0], 0];
    open.forEach((item, index) => {
      let weight = 0;
      for (let row = 0; row < rowCount; row++)
        weight += columns[index * rowCount + row] ** 2 / (1 + 4 * Math.max(0, values[row])) ** 2;
      const score = weight * (0.05 + fractions[item] * (1 - fractions[item]));
      if (score > bestScore) [best, bestScore] = [item, score];
    });
    return best;
  }
}

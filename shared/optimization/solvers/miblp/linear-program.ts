// A mixed-integer linear program to minimise, built a column and a row at a time.
import type { ModelData } from 'highs';

export type Term = readonly [column: number, coefficient: number];

export class LinearProgram {
  private readonly columns: { lower: number; upper: number; cost: number; whole: boolean }[] = [];
  private readonly rows: { lower: number; upper: number; terms: readonly Term[] }[] = [];

  continuous(lower: number, upper: number, cost = 0): number {
    return this.columns.push({ lower, upper, cost, whole: false }) - 1;
  }

  binary(): number {
    return this.columns.push({ lower: 0, upper: 1, cost: 0, whole: true }) - 1;
  }

  between(lower: number, terms: readonly Term[], upper: number): void {
    this.rows.push({ lower, upper, terms: terms.filter(([, coefficient]) => coefficient !== 0) });
  }

  atLeast(terms: readonly Term[], lower: number): void {
    this.between(lower, terms, Infinity);
  }

  atMost(terms: readonly Term[], upper: number): void {
    this.between(-Infinity, terms, upper);
  }

  toHighs(): ModelData {
    const { columns, rows } = this;
    const starts = [0];
    for (const { terms } of rows) starts.push(starts[starts.length - 1] + terms.length);
    const terms = rows.flatMap((row) => row.terms);
    const shape = { numCols: columns.length, numRows: rows.length };
    return {
      ...shape,
      colCost: columns.map(({ cost }) => cost),
      colLower: columns.map(({ lower }) => lower),
      colUpper: columns.map(({ upper }) => upper),
      integrality: Int32Array.from(columns, ({ whole }) => Number(whole)),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: {
        ...shape,
        format: 'csr',
        starts,
        indices: terms.map(([column]) => column),
        values: terms.map(([, coefficient]) => coefficient),
      },
    };
  }
}

export interface Formulation {
  /** It minimises the loss. */
  program: LinearProgram;
  /** The item that each of the program's first columns decides. */
  items: number[];
}

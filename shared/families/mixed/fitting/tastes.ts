// One person's draws of the random coefficients, with their derivatives by the parameters.
import { randomIndex, seededRandom } from '#shared/support/random.ts';
import { GRID, haltonPoints, writeNormalDraws } from '../draws.ts';

/** A normal coefficient is mean + spread × z, and a log-normal one mean × exp(spread × z − spread²/2). */
export interface RandomTerm {
  /** Indexes into the parameters. */
  mean: number;
  spread: number;
  isLogNormal: boolean;
}

export interface Taste extends RandomTerm {
  /** These four are by draw. */
  normals: Float64Array;
  coefficients: Float64Array;
  byMean: Float64Array;
  bySpread: Float64Array;
}

/** Streams of a seed below this permute the digits. */
const FIRST_STREAM_OF_SHIFTS = 1 << 20;

export class Tastes {
  readonly terms: Taste[];
  /** By parameter: the term whose mean it is. */
  readonly ofMean: (Taste | undefined)[];
  private readonly points: Uint16Array[];
  private readonly shifts: Uint16Array;

  /** Each person has shifts of their own, so that their errors cancel. Another `round` has other shifts. */
  constructor(
    terms: readonly RandomTerm[],
    {
      size,
      people,
      draws,
      seed,
      round,
    }: Record<'size' | 'people' | 'draws' | 'seed' | 'round', number>,
  ) {
    this.terms = terms.map((term) => {
      const normals = new Float64Array(draws);
      const bySpread = term.isLogNormal ? new Float64Array(draws) : normals;
      const byMean = new Float64Array(draws).fill(1);
      return { ...term, normals, coefficients: new Float64Array(draws), byMean, bySpread };
    });
    this.ofMean = Array.from({ length: size }, (_, at) =>
      this.terms.find(({ mean }) => mean === at),
    );
    this.points = haltonPoints(terms.length, draws, seed);
    const random = seededRandom(seed, FIRST_STREAM_OF_SHIFTS + round);
    this.shifts = new Uint16Array(people * terms.length).map(() => randomIndex(random, GRID));
  }

  draw(parameters: Float64Array, person: number): void {
    const { terms, points, shifts } = this;
    for (let index = 0; index < terms.length; index++) {
      const { normals, coefficients, byMean, bySpread, isLogNormal } = terms[index];
      const mean = parameters[terms[index].mean];
      const spread = parameters[terms[index].spread];
      writeNormalDraws(points[index], shifts[person * terms.length + index], normals);
      if (isLogNormal) {
        for (let draw = 0; draw < normals.length; draw++) {
          byMean[draw] = Math.exp(spread * (normals[draw] - spread / 2));
          coefficients[draw] = mean * byMean[draw];
          bySpread[draw] = coefficients[draw] * (normals[draw] - spread);
        }
      } else {
        for (let draw = 0; draw < normals.length; draw++)
          coefficients[draw] = mean + spread * normals[draw];
      }
    }
  }
}

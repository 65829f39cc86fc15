// The middle of the sandwich estimator (Huber, 1967; White, 1982): Σ score scoreᵀ over whatever is
// independent, be it single choices or all of one person's.
import type { SymmetricMatrix } from '../cholesky.ts';
import { scoreProducts } from '../information.ts';
import type { Likelihood, SegmentProblem } from '../likelihood.ts';

/** Null where there is only one person, whose score is 0 at the maximum. */
export function scoreVariance(
  {
    sets,
    likelihood,
    sample,
  }: Pick<SegmentProblem, 'sets' | 'sample'> & { likelihood: Likelihood },
  parameters: Float64Array,
  people: number[][] | null,
): SymmetricMatrix | null {
  if (people) {
    const count = people.length;
    return count < 2
      ? null
      : scoreProducts(likelihood, parameters, sample, people, count / (count - 1));
  }
  if (likelihood.choiceScoreProducts) return likelihood.choiceScoreProducts(parameters, sample);
  // A case of n choices counts n times its score's square, which is the square of √n of them.
  const roots = { ...sample, counts: sample.counts.map(Math.sqrt) };
  return scoreProducts(
    likelihood,
    parameters,
    roots,
    Array.from(sets.cases, (_, index) => [index]),
  );
}

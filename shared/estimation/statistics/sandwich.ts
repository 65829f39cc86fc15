// The middle of the sandwich estimator (Huber, 1967; White, 1982): Σ score scoreᵀ over whatever is
// independent, be it single choices or all of one person's.
import type { ChoiceData } from '../../data/choices.ts';
import type { SymmetricMatrix } from '../cholesky.ts';
import { tally } from '#shared/specification/sets.ts';
import type { SegmentDesign } from '#shared/fitting/plan.ts';
import { scoreSquares } from '../information.ts';

/** Each person's positions in the segment's list of cases, or null where the data names nobody. */
export function casesByPerson({ person }: ChoiceData, { sets }: SegmentDesign): number[][] | null {
  return (
    person && [...Map.groupBy(sets.cases.keys(), (index) => person[sets.cases[index]]).values()]
  );
}

/** Null where there is only one person, whose score is 0 at the maximum. */
export function scoreVariance(
  data: ChoiceData,
  segment: SegmentDesign,
  parameters: Float64Array,
  people: number[][] | null,
): SymmetricMatrix | null {
  const { sets, likelihood, sample } = segment;
  if (!people) {
    const squares = tally(sets, (choice) => data.count[choice] * data.weight[choice] ** 2);
    return scoreSquares(likelihood, parameters, sample.chosen, (slot) => squares[slot]);
  }
  if (people.length < 2) return null;

  const { size } = likelihood;
  const values = new Float64Array(size * size);
  const score = new Float64Array(size);
  const used = new Int32Array(size);
  const correction = people.length / (people.length - 1);
  for (const indexes of people) {
    for (const index of indexes) {
      const choice = sets.cases[index];
      const weight = data.count[choice] * data.weight[choice];
      if (weight > 0)
        likelihood.addScore(parameters, sets.caseSets[index], sets.caseSlots[index], weight, score);
    }
    let count = 0;
    for (let row = 0; row < size; row++) {
      if (score[row] === 0) continue;
      used[count++] = row;
      const factor = correction * score[row];
      for (let term = 0; term < count; term++)
        values[row * size + used[term]] += factor * score[used[term]];
    }
    score.fill(0);
  }
  return { size, values };
}

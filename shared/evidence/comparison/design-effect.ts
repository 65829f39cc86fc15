// How many times more a sum of residuals varies than the likelihood takes it to, because choices are
// weighted or because one person's choices resemble each other (Kish, 1965).
import type { ChoiceData } from '../../data/choices.ts';
import type { MnlModel } from '../../families/mnl/model.ts';
import { range, sum } from '../../support/numbers.ts';
import type { Units } from '../../estimation/units.ts';
import { mnlProbabilities } from './redraw.ts';

export function designEffectOf(data: ChoiceData, units: Units, model: MnlModel): number {
  const weighed = data.count.map((count, index) => count * data.weight[index]);
  const ofWeights = sum(weighed.map((total, index) => total * data.weight[index])) / sum(weighed);
  if (units.by === 'choice') return ofWeights;

  const cases = range(weighed.length).sort((a, b) => units.ofCase[a] - units.ofCase[b]);
  const probabilitiesOf = mnlProbabilities(data, model);
  const residuals = new Map<number, number>();
  let [byPerson, byChoice] = [0, 0];
  cases.forEach((index, position) => {
    const set = data.offered.subarray(data.offsets[index], data.offsets[index + 1]);
    probabilitiesOf(index).forEach((probability, place) => {
      const residual = Number(place === set.indexOf(data.chosen[index])) - probability;
      byChoice += weighed[index] * residual ** 2;
      residuals.set(set[place], (residuals.get(set[place]) ?? 0) + weighed[index] * residual);
    });
    if (units.ofCase[cases[position + 1]] === units.ofCase[index]) return;
    for (const total of residuals.values()) byPerson += total ** 2;
    residuals.clear();
  });
  return byChoice > 0 ? Math.max(ofWeights, byPerson / byChoice) : ofWeights;
}

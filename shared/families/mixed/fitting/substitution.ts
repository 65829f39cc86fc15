// How a set's probabilities move with its utilities: a logit's P(i) × (δ − P(j)), averaged over the draws.
import type { Panel } from '#shared/estimation/panel.ts';
import { dot } from '#shared/estimation/vectors.ts';
import { largestSet, setCount, type Collapsed } from '#shared/specification/sets.ts';
import { range } from '#shared/support/numbers.ts';
import type { Simulator } from './simulator.ts';

export type Substitute = (parameters: Float64Array, set: number, to: Float64Array) => void;

/** A `ChoiceLikelihood`'s `substitution`, with a layer for each of the simulator's random terms. */
export function substitutionOver(simulator: Simulator, sets: Collapsed, panel: Panel): Substitute {
  const { draws, odds, chances, tastes } = simulator;
  const once = new Float64Array(sets.cases.length).fill(1);
  const positionOf = new Uint32Array(setCount(sets));
  sets.caseSets.forEach((set, position) => (positionOf[set] = position));
  // These are by draw.
  const probabilities = range(largestSet(sets)).map(() => new Float64Array(draws));
  const slopes = new Float64Array(draws);
  const ones = new Float64Array(draws).fill(1);

  return (parameters, set, to) => {
    const position = positionOf[set];
    simulator.simulate(parameters, panel.personOf[position], [position], once);
    const first = sets.offsets[set];
    const places = sets.offsets[set + 1] - first;
    for (let place = 0, rival = 0; place < places; place++) {
      const own =
        first + place === sets.caseSlots[position] ? ones : odds.subarray(rival++ * draws);
      for (let draw = 0; draw < draws; draw++)
        probabilities[place][draw] = own[draw] * chances[draw];
    }
    for (let place = 0; place < places; place++) {
      for (let other = 0; other <= place; other++) {
        const same = Number(place === other);
        for (let draw = 0; draw < draws; draw++)
          slopes[draw] = (probabilities[place][draw] * (same - probabilities[other][draw])) / draws;
        const write = (layer: number, value: number): void => {
          to[(layer * places + place) * places + other] = value;
          to[(layer * places + other) * places + place] = value;
        };
        write(0, dot(slopes, ones));
        tastes.terms.forEach(({ coefficients, mean }, term) =>
          write(1 + term, dot(slopes, coefficients) / parameters[mean]),
        );
      }
    }
  };
}

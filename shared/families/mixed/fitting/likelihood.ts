// The simulated likelihood of a segment: the sum of its people's, each with draws of their own.
import type { SymmetricMatrix } from '#shared/estimation/cholesky.ts';
import type { Form } from '#shared/estimation/form.ts';
import { addOuterProduct } from '#shared/estimation/information.ts';
import type {
  ChoiceLikelihood,
  Identification,
  Sample,
  SimulationNoise,
} from '#shared/estimation/likelihood.ts';
import { findMaximum } from '#shared/estimation/maximum.ts';
import type { Panel } from '#shared/estimation/panel.ts';
import { identify } from '#shared/estimation/statistics/identification.ts';
import { addMultiple, dot } from '#shared/estimation/vectors.ts';
import type { Column } from '#shared/specification/design.ts';
import { setCount, type Collapsed } from '#shared/specification/sets.ts';
import { InputError } from '#shared/support/errors.ts';
import { sum } from '#shared/support/numbers.ts';
import { countOf } from '#shared/support/text.ts';
import type { MixedSegment } from '../model.ts';
import { Curvature } from './curvature.ts';
import type { NamedTerm } from './form.ts';
import type { Rivals } from './rivals.ts';
import { Simulator } from './simulator.ts';
import { substitutionOver, type Substitute } from './substitution.ts';
import { Tastes } from './tastes.ts';

/** A climb starts from the maximum with this share of the draws, as long as that leaves enough. */
const ROUGH = { share: 1 / 8, fewestDraws: 25, iterations: 20 };
const FIRST_SPREAD = 0.5;
/** An elasticity is a mean over all the cases, whose draws' errors cancel. */
const ELASTICITY_DRAWS = 250;
/** One person's rivals × draws: 800 MB. */
const MOST_HELD = 1e8;

export interface MixedProblem {
  /** The MNL with the same terms. */
  logit: ChoiceLikelihood<unknown>;
  form: Form<MixedSegment>;
  terms: readonly NamedTerm[];
  rivals: Rivals;
  panel: Panel;
  seed: number;
}

/** Both by person, unweighted. */
interface Simulated {
  logLikelihoods: Float64Array;
  scores: Float64Array[];
}

export class MixedLikelihood implements ChoiceLikelihood<MixedSegment> {
  readonly sets: Collapsed;
  readonly columns: Column[];
  readonly form: Form<MixedSegment>;
  readonly size: number;
  readonly scales: Float64Array;
  readonly concave = false;
  readonly isInformationExact = false;
  readonly isSimulated = true;
  readonly starts = 1;
  readonly work: number;
  readonly randomColumns: number[];
  private readonly problem: MixedProblem;
  private readonly simulator: Simulator;
  private substitute?: Substitute;
  private last?: { parameters: Float64Array; sample: Sample; simulated: Simulated };

  constructor(problem: MixedProblem, draws: number) {
    const { logit, form, terms, rivals } = problem;
    this.problem = problem;
    this.sets = logit.sets;
    this.columns = logit.columns;
    this.form = form;
    this.size = form.size + logit.columns.length;
    this.scales = Float64Array.from([
      ...logit.scales.subarray(0, logit.form.size),
      ...terms.map(({ column, isLogNormal }) => (isLogNormal ? 1 : column.scale)),
      ...logit.scales.subarray(logit.form.size),
    ]);
    this.work = rivals.entries.length * draws;
    this.randomColumns = terms.map(({ mean }) => mean - form.size);
    this.simulator = this.simulatorOf(draws, 0);
  }

  informationWork(): number {
    return this.problem.panel.people.length * this.size ** 2;
  }

  approach(sample: Sample, ridge: number): Float64Array {
    const { logit, terms } = this.problem;
    const fewer = Math.floor(ROUGH.share * this.simulator.draws);
    if (fewer < ROUGH.fewestDraws) {
      const { parameters } = findMaximum(logit, sample, ridge, [new Float64Array(logit.size)]);
      const spreads = terms.map((term) => (differsWithinSets(term) ? FIRST_SPREAD : 0));
      return Float64Array.from([...parameters].toSpliced(logit.form.size, 0, ...spreads));
    }
    const rough = new MixedLikelihood(this.problem, fewer);
    const start = rough.approach(sample, ridge);
    const { parameters } = findMaximum(rough, sample, ridge, [start], {
      maxIterations: ROUGH.iterations,
    });
    for (const { spread } of terms) parameters[spread] = Math.abs(parameters[spread]);
    return parameters;
  }

  evaluate(parameters: Float64Array, sample: Sample, gradient: Float64Array): number {
    const { logLikelihoods, scores } = this.simulatedAt(parameters, sample);
    const { weights } = this.problem.panel.weigh(sample);
    gradient.fill(0);
    weights.forEach((weight, person) => addMultiple(gradient, weight, scores[person]));
    return sum(weights.map((weight, person) => weight * logLikelihoods[person]));
  }

  addScore(
    parameters: Float64Array,
    sample: Sample,
    positions: readonly number[],
    to: Float64Array,
  ): void {
    const { panel } = this.problem;
    const person = panel.personOf[positions[0]];
    const { scores } = this.simulatedAt(parameters, sample);
    addMultiple(to, panel.weigh(sample).weights[person], scores[person]);
  }

  /** The scores' products cost nothing, and guide the climb nearly as well as the Hessian. */
  information(parameters: Float64Array, sample: Sample): SymmetricMatrix {
    const products = { size: this.size, values: new Float64Array(this.size ** 2) };
    const { scores } = this.simulatedAt(parameters, sample);
    const { weights } = this.problem.panel.weigh(sample);
    weights.forEach((weight, person) => addOuterProduct(products, weight, scores[person]));
    return products;
  }

  observedInformation(parameters: Float64Array, sample: Sample): SymmetricMatrix {
    const { panel } = this.problem;
    const { weights, repeats } = panel.weigh(sample);
    const information = this.information(parameters, sample);
    const curvature = new Curvature(this.simulator, this.size);
    panel.people.forEach((positions, person) => {
      if (weights[person] === 0) return;
      this.simulator.simulate(parameters, person, positions, repeats);
      curvature.add(parameters, positions, repeats, weights[person], information);
    });
    return information;
  }

  /**
   * From each person's change under other draws, whose square is twice its variance. The logarithm
   * of a noisy mean is too low by half its variance, which biases the score by that half's gradient.
   */
  simulationNoise(parameters: Float64Array, sample: Sample): SimulationNoise {
    const { size, simulator } = this;
    const own = this.simulatedAt(parameters, sample);
    const other = this.simulate(this.simulatorOf(simulator.draws, 1), parameters, sample);
    const scoreErrors = { size, values: new Float64Array(size * size) };
    const scoreBias = new Float64Array(size);
    let [variance, bias] = [0, 0];
    this.problem.panel.weigh(sample).weights.forEach((weight, person) => {
      const change = other.logLikelihoods[person] - own.logLikelihoods[person];
      const scoreChange = other.scores[person];
      addMultiple(scoreChange, -1, own.scores[person]);
      variance += (weight * change) ** 2 / 2;
      bias += (weight * change ** 2) / 4;
      addOuterProduct(scoreErrors, weight ** 2 / 2, scoreChange);
      addMultiple(scoreBias, (weight * change) / 2, scoreChange);
    });
    addOuterProduct(scoreErrors, 1, scoreBias);
    const logLikelihoodError = Math.sqrt(variance + bias ** 2);
    return { draws: simulator.draws, logLikelihoodError, scoreErrors };
  }

  /** The means are identified as in the MNL, and a spread wherever its term differs within a set. */
  identify(sample: Sample): Identification {
    const { logit, terms } = this.problem;
    const { rank, varianceOf } = identify(logit, sample);
    const varying = terms.filter(differsWithinSets);
    const inLogit = (index: number): number =>
      index < logit.form.size ? index : index - terms.length;
    const origin = new Float64Array(this.size);
    if (!varianceOf) return { rank: rank + varying.length };
    return {
      rank: rank + varying.length,
      varianceOf(contrast) {
        const slopes = contrast.at(origin).terms;
        if (contrast.role === 'sd')
          return varying.some(({ spread }) => slopes.some(([index]) => index === spread))
            ? 1
            : null;
        const moved = slopes.map(([index, slope]): [number, number] => [inLogit(index), slope]);
        return varianceOf({ ...contrast, at: () => ({ value: 0, terms: moved }) });
      },
    };
  }

  jointLogProbabilities(parameters: Float64Array, whole: Sample): Float64Array {
    return this.problem.panel.perChoice(this.simulatedAt(parameters, whole).logLikelihoods);
  }

  predict(parameters: Float64Array): ReturnType<ChoiceLikelihood['predict']> {
    const { sets, simulator } = this;
    const { draws, odds, chances } = simulator;
    const probabilities = new Float64Array(sets.offered.length);
    const once = new Float64Array(sets.cases.length).fill(1);
    const isDone = new Uint8Array(setCount(sets));
    sets.caseSets.forEach((set, position) => {
      if (isDone[set]) return;
      isDone[set] = 1;
      const person = this.problem.panel.personOf[position];
      const chosen = Math.exp(simulator.simulate(parameters, person, [position], once));
      for (let slot = sets.offsets[set], rival = 0; slot < sets.offsets[set + 1]; slot++) {
        probabilities[slot] =
          slot === sets.caseSlots[position]
            ? chosen
            : dot(odds.subarray(rival++ * draws), chances, draws) / draws;
      }
    });
    return { probabilities, logProbabilities: probabilities.map(Math.log) };
  }

  substitution(parameters: Float64Array, set: number, to: Float64Array): void {
    const draws = Math.min(ELASTICITY_DRAWS, this.simulator.draws);
    this.substitute ??= substitutionOver(this.simulatorOf(draws, 0), this.sets, this.problem.panel);
    this.substitute(parameters, set, to);
  }

  /** A climb asks about one point several times. */
  private simulatedAt(parameters: Float64Array, sample: Sample): Simulated {
    const { last } = this;
    if (last?.sample === sample && last.parameters.every((value, at) => value === parameters[at]))
      return last.simulated;
    const simulated = this.simulate(this.simulator, parameters, sample);
    this.last = { parameters: parameters.slice(), sample, simulated };
    return simulated;
  }

  private simulate(simulator: Simulator, parameters: Float64Array, sample: Sample): Simulated {
    const { panel } = this.problem;
    const { weights, repeats } = panel.weigh(sample);
    const logLikelihoods = new Float64Array(panel.people.length);
    const storage = new Float64Array(panel.people.length * this.size);
    const scores = panel.people.map((positions, person) => {
      const score = storage.subarray(person * this.size, (person + 1) * this.size);
      if (weights[person] === 0) return score;
      logLikelihoods[person] = simulator.simulate(parameters, person, positions, repeats);
      simulator.addScore(positions, repeats, score);
      return score;
    });
    return { logLikelihoods, scores };
  }

  private simulatorOf(draws: number, round: number): Simulator {
    const { terms, rivals, panel, seed } = this.problem;
    const most = { rivals: 0, choices: 0 };
    for (const positions of panel.people) {
      const own = sum(positions.map((at) => rivals.rows[at + 1] - rivals.rows[at]));
      most.rivals = Math.max(most.rivals, own);
      most.choices = Math.max(most.choices, positions.length);
    }
    if (most.rivals * draws > MOST_HELD) {
      throw new InputError(
        'too-large',
        `One person passed over ${countOf(most.rivals, 'option')}, which is too many for ${countOf(draws, 'draw')}.`,
        { remedies: [{ setting: 'draws', when: 'For fewer draws' }] },
      );
    }
    const people = panel.people.length;
    const tastes = new Tastes(terms, { size: this.size, people, draws, seed, round });
    return new Simulator(rivals, tastes, draws, most);
  }
}

function differsWithinSets({ column }: NamedTerm): boolean {
  return column.values.some((value) => value !== 0);
}

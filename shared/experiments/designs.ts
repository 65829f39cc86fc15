// The experiments of Tomlinson and Benson (§6, C.2 and C.3). Each compares some solvers with a
// reference solver over many base sets, and applies to any model of the right kind and size.
import { predictorsOf, type ChoiceModel, type ModelKind } from '../families/index.ts';
import type { Problem, SolverName } from '../optimization/problem.ts';
import type { Random } from '../support/random.ts';
import { allPairs, setsFromData, type BaseSets } from './base-sets.ts';

/** Table 2 enumerates every set, which is quick up to this many items. Larger models get the figures. */
const MOST_ITEMS_TO_ENUMERATE = 12;

/** The authors' ε for Figures 4 and 6, by the name of the model's file. */
const PAPER_EPSILONS = new Map([
  ['allstate-mnl', 0.12],
  ['allstate-cdm', 80],
  ['yoochoose-mnl', 0.4],
  ['yoochoose-cdm', 130],
]);
const KINDS_WITH_ALGORITHM_1: ModelKind[] = ['mnl', 'cdm', 'nl'];

const PROMOTION_EPSILONS = [8, 32, 128, 512];

export interface NamedModel {
  name: string;
  model: ChoiceModel;
}

export interface Entrant {
  solver: SolverName;
  epsilon?: number;
}

export interface Design {
  title: string;
  /** The models that it applies to, in words. */
  needs: string;
  appliesTo(model: ChoiceModel): boolean;
  /** Quick enough that it is never cut short for time. */
  isQuick?: boolean;
  /** The model that is solved, where that is not the one given. */
  adapt?(model: ChoiceModel): ChoiceModel;
  baseSets(model: ChoiceModel, random: Random): BaseSets;
  problems(model: ChoiceModel, base: string[]): Problem[];
  entrants(named: NamedModel): { reference: Entrant; contenders: Entrant[] };
}

export const experimentNames = ['table2', 'figure4', 'figure5', 'figure6', 'figure7'] as const;
export type ExperimentName = (typeof experimentNames)[number];

const approx = (epsilon: number): Entrant => ({ solver: 'approx', epsilon });
const GREEDY: Entrant = { solver: 'greedy' };
const LARGE = `of over ${MOST_ITEMS_TO_ENUMERATE} options`;

const largeWithSegments = {
  needs: `an MNL, CDM or nested logit ${LARGE}, with two segments or more`,
  appliesTo: (model: ChoiceModel) =>
    isLarge(model, ...KINDS_WITH_ALGORITHM_1) && canDisagree(model),
  problems: agreementAndDisagreement,
};

export const designs: Record<ExperimentName, Design> = {
  table2: {
    title: 'Table 2: summed error against enumeration, over base pairs',
    needs: `a model of 3 to ${MOST_ITEMS_TO_ENUMERATE} options, with two segments or more`,
    appliesTo: (model) =>
      model.items.length > 2 && model.items.length <= MOST_ITEMS_TO_ENUMERATE && canDisagree(model),
    isQuick: true,
    baseSets: allPairs,
    problems: agreementAndDisagreement,
    entrants: ({ model }) => ({
      reference: { solver: 'exhaustive' },
      contenders: KINDS_WITH_ALGORITHM_1.includes(model.kind) ? [GREEDY, approx(0.01)] : [GREEDY],
    }),
  },
  figure4: {
    ...largeWithSegments,
    title: 'Figure 4: Algorithm 1 against Greedy, over base pairs',
    baseSets: allPairs,
    entrants: (named) => ({ reference: GREEDY, contenders: [approxForPairs(named)] }),
  },
  figure5: {
    title:
      "Figure 5: promoting the less likely option of a base pair, in the model's first segment",
    needs: `a CDM or nested logit ${LARGE}`,
    appliesTo: (model) => isLarge(model, 'cdm', 'nl'),
    // The authors pooled their data for this one, and did not save the model.
    adapt: (model) => ({ ...model, segments: model.segments.slice(0, 1) }) as ChoiceModel,
    baseSets: allPairs,
    problems: (model, base) => [problemOf(base, 'promotion', lessLikely(model, base))],
    entrants: () => ({
      reference: { solver: 'exact' },
      contenders: [GREEDY, ...PROMOTION_EPSILONS.map(approx)],
    }),
  },
  figure6: {
    title: 'Figure 6: the integer program against Algorithm 1, over base pairs',
    needs: `an MNL ${LARGE}, with two segments or more`,
    appliesTo: (model) => isLarge(model, 'mnl') && canDisagree(model),
    baseSets: allPairs,
    problems: agreementAndDisagreement,
    entrants: (named) => ({ reference: approxForPairs(named), contenders: [{ solver: 'miblp' }] }),
  },
  figure7: {
    ...largeWithSegments,
    title: 'Figure 7: Algorithm 1 against Greedy, over base sets of up to five options',
    baseSets: setsFromData,
    entrants: ({ model }) => ({
      reference: GREEDY,
      contenders: [approx(model.kind === 'mnl' ? 2 : 500)],
    }),
  },
};

function isLarge({ kind, items }: ChoiceModel, ...kinds: ModelKind[]): boolean {
  return kinds.includes(kind) && items.length > MOST_ITEMS_TO_ENUMERATE;
}

function canDisagree({ segments }: ChoiceModel): boolean {
  return segments.length > 1;
}

/** A model that is not the authors' takes the larger of their values for its kind. */
function approxForPairs({ name, model }: NamedModel): Entrant {
  return approx(PAPER_EPSILONS.get(name) ?? (model.kind === 'mnl' ? 0.4 : 130));
}

function problemOf(base: string[], objective: string, target: string | null): Problem {
  return { base, objective, target, weighted: false, constraints: {} };
}

function agreementAndDisagreement(_: ChoiceModel, base: string[]): Problem[] {
  return [problemOf(base, 'agreement', null), problemOf(base, 'disagreement', null)];
}

function lessLikely(model: ChoiceModel, pair: string[]): string {
  const [first, second] = predictorsOf(model)[0](pair.map((item) => model.items.indexOf(item)));
  return first < second ? pair[0] : pair[1];
}

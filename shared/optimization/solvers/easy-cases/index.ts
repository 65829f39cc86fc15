// The restricted models of Tomlinson and Benson, §4.4 and §4.5, whose best set needs no search.
import { InputError } from '../../../support/errors.ts';
import { callByKind, type ByKind } from '../../../families/index.ts';
import type { Instance } from '../../instance.ts';
import type { Limits } from '../../limits.ts';
import { PROVED, type Outcome, type Search } from '../../search.ts';
import { disjointAspects } from '../../../families/eba/solving/disjoint-aspects.ts';
import type { EasyAnswer } from './easy-case.ts';
import { equalEffects } from '../../../families/cdm/solving/equal-effects.ts';
import { equalStubbornness } from '../../../families/mnl/solving/equal-stubbornness.ts';
import { sameTree } from '../../../families/nl/solving/same-tree.ts';

/** Slack this small is the rounding of the objective itself, and passes even a tolerance of 0. */
const ROUNDING = 1e-14;

const recognisers: ByKind<EasyAnswer | null, [Instance]> = {
  mnl: equalStubbornness,
  cdm: equalEffects,
  nl: sameTree,
  eba: disjointAspects,
};

/** Answers the problem with a proof, or returns null if no easy case applies. */
export function answerEasyCase(search: Search): Outcome | null {
  const { instance, settings } = search;
  if (isConstrained(instance) || instance.candidates.length === 0) return null;
  const answer = callByKind(recognisers, instance.model, instance);
  if (!answer) return null;
  const { name, explanation, added, slack = 0 } = answer;
  if (slack > Math.max(settings.tolerance, ROUNDING)) return null;

  try {
    search.offer(added);
  } catch (error) {
    // The rule's set can be too large for EBA to evaluate when smaller ones are not.
    if (error instanceof InputError) return null;
    throw error;
  }
  const needless = search.offer([]);
  const bound = search.bestLoss - (slack > ROUNDING ? slack : 0);
  search.raiseBound(instance.objective.sign > 0 ? Math.max(0, bound) : bound);
  return {
    ...PROVED,
    easyCase: name,
    explanation: needless ? `${explanation} Here adding nothing does as well.` : explanation,
  };
}

function isConstrained(limits: Limits): boolean {
  return (
    limits.required.length > 0 ||
    limits.excluded.length > 0 ||
    limits.maxAdd < Infinity ||
    limits.budget < Infinity ||
    limits.minBaseShare > 0 ||
    limits.listedSets !== null
  );
}

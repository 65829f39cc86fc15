// A step of the search on all the data is scored by the same step of each fold's search, as a
// regression tree's size is (Breiman, Friedman, Olshen and Stone, 1984).
import { countOf, formatNumber, listNames } from '../../support/text.ts';
import { leadOf, type HeldOutScore } from '../comparison/held-out.ts';
import { groupsIn, itemsIn, shapeFrom } from './groups.ts';
import type { Path, SearchPlan } from './searches.ts';
import type { ScoredTree, TreeSuggestion } from './suggestion.ts';

/** A gain of up to this many standard errors could be noise. */
const NOISE_IN_STANDARD_ERRORS = 2;

export function summariseSearches(
  { settings, items, foldsBy, units }: SearchPlan,
  [whole, ...folds]: readonly Path[],
): TreeSuggestion {
  const scores = whole.map((_, step): HeldOutScore[] => {
    const isLast = step > 0 && step === whole.length - 1;
    return folds.map((path) => path[Math.min(isLast ? Infinity : step, path.length - 1)].heldOut);
  });
  const steps = whole.map(({ tree, logLikelihood }, step): ScoredTree => {
    const { lead, standardError } = leadOf(scores[step], scores[0], units);
    const [, ...nests] = groupsIn(tree);
    return {
      tree: shapeFrom(tree, items),
      nests: nests.map((nest) => itemsIn(nest).map((item) => items[item])),
      logLikelihood,
      gain: lead,
      standardError,
    };
  });
  const gains = steps.map(({ gain }) => gain);
  const best = gains.indexOf(Math.max(...gains));
  // A later step has paid its toll on all the data, so it stands unless it is clearly behind.
  const suggested = steps.findLastIndex(({ gain }, step) => {
    const { lead, standardError } = leadOf(scores[best], scores[step], units);
    return step === best || (gain > 0 && lead <= standardError);
  });
  return {
    ...steps[suggested],
    reading: readingOf(steps[suggested], steps.length > 1),
    steps,
    suggested,
    settings,
    foldsBy,
    warnings: [],
  };
}

function readingOf({ nests, gain, standardError }: ScoredTree, foundAny: boolean): string {
  if (nests.length === 0) {
    return foundAny
      ? 'No nests are suggested: those that fit the data better did not predict held-out choices better.'
      : 'No nests are suggested: none fits better than chance would explain. Nests show only where the sets or the attributes vary.';
  }
  const listed = listNames(nests.map((nest) => `{${listNames(nest)}}`));
  const doubt = gain <= NOISE_IN_STANDARD_ERRORS * standardError ? ', which could be noise' : '';
  return (
    `The data suggests ${countOf(nests.length, 'nest')}: ${listed}. On held-out choices the gain over no nests is ` +
    `${formatNumber(gain, 3)} in log-likelihood (standard error ${formatNumber(standardError, 2)})${doubt}.`
  );
}

// §5.1 of Tomlinson and Benson on HiGHS. Where exp-utilities span many powers of ten, HiGHS can call
// a set optimal that is far from it, at any setting of its tolerances. So the model judges every set
// that it returns, and what it claims to have proved stands only once branch and bound confirms it.
import { pairCount } from '../../../support/numbers.ts';
import { formatCount } from '../../../support/text.ts';
import { startingSet } from '../../changes.ts';
import type { Expertise } from '../../expertise.ts';
import type { Instance } from '../../instance.ts';
import { PROVED, Search, TIMED_OUT, type Outcome } from '../../search.ts';
import { exact } from '../exact/index.ts';
import { refusal, requireSpecial, type Solver } from '../solver.ts';
import type { Formulation } from './linear-program.ts';
import { runHighs } from './run-highs.ts';

/** HiGHS does not read the clock while it takes in a program, so a larger one would use up its time. */
const MOST_COLUMNS = 50_000;

/** The part of the time limit that is held back for the audit. A late HiGHS may take half of it. */
const AUDIT_SHARE = 0.1;

export const miblp: Solver = {
  needsMeans: true,
  refuse(instance, expertise) {
    formulatorOf(instance, expertise);
    const { predictors, candidates, base } = instance;
    const segments = predictors.length;
    const columns = segments * candidates.length + pairCount(segments) * base.length;
    if (columns > MOST_COLUMNS) {
      throw refusal(
        'miblp',
        `takes up to ${formatCount(MOST_COLUMNS)} variables, and this problem needs ${formatCount(columns)}`,
      );
    }
  },

  async run(search, expertise): Promise<Outcome> {
    const { instance, settings } = search;
    search.offer(startingSet(instance));
    const formulation = formulatorOf(instance, expertise)(instance);
    // Adding only raises the size and cost and lowers the base share, so no set is allowed if this is not.
    const isHopeless = search.best === null && instance.current.length === 0;
    if (isHopeless || formulation.items.length === 0) {
      search.raiseBound(search.bestLoss);
      return PROVED;
    }
    const heldBack = AUDIT_SHARE * settings.timeLimit;
    const claim = await runHighs(search, formulation, settings.timeLimit - heldBack, heldBack / 2);

    const audit = auditOf(search);
    const outcome = exact.run(audit, expertise);
    const confirmedBound = Math.min(audit.lossBound, audit.bestLoss);
    if (claim.timedOut) {
      search.raiseBound(Math.min(claim.lossBound, confirmedBound));
      // HiGHS may not have got as far as a bound.
      search.raiseBound(instance.measure.leastLoss);
      return TIMED_OUT;
    }
    const wasMisled = audit.bestLoss < search.bestLoss - settings.tolerance;
    search.adopt(audit);
    search.raiseBound(confirmedBound);
    const doubt =
      claim.failure === undefined
        ? wasMisled && 'Rounding misled the integer program.'
        : `HiGHS failed (${claim.failure}).`;
    return {
      stopReason: outcome.stopReason,
      proof: outcome.proof,
      ...(doubt && {
        explanation: `${doubt} This set comes from the branch and bound that checks its answer.`,
      }),
    };
  },
};

/** A search of the same problem that starts from HiGHS's best set, with the time that is left. */
function auditOf(search: Search): Search {
  const { instance, settings, hooks } = search;
  const timeLimit = Math.max(
    settings.timeLimit - search.seconds(),
    (AUDIT_SHARE / 2) * settings.timeLimit,
  );
  const audit = new Search(instance, { ...settings, timeLimit }, hooks);
  audit.adopt(search);
  audit.onChange = search.onChange;
  return audit;
}

function formulatorOf(
  instance: Instance,
  { programs }: Expertise,
): (instance: Instance) => Formulation {
  if (programs) return requireSpecial('miblp', programs, instance);
  throw refusal(
    'miblp',
    'covers only the multinomial logit (mnl), with one set of utilities a segment',
  );
}

// §5.1 of Tomlinson and Benson on HiGHS. Where exp-utilities span many powers of ten, HiGHS can call
// a set optimal that is far from it, at any setting of its tolerances. So the model judges every set
// that it returns, and what it claims to have proved stands only once branch and bound confirms it.
import { InputError } from '../../../support/errors.ts';
import type { MnlModel } from '../../../families/mnl/model.ts';
import { pairCount } from '../../../support/numbers.ts';
import { formatCount } from '../../../support/text.ts';
import type { Instance } from '../../instance.ts';
import { PROVED, Search, TIMED_OUT, type Outcome, type Solver } from '../../search.ts';
import { exact } from '../exact/index.ts';
import { formulate } from '../../../families/mnl/solving/integer-program.ts';
import { runHighs } from './run-highs.ts';

/** HiGHS does not read the clock while it takes in a program, so a larger one overruns its time. */
const MOST_COLUMNS = 50_000;

/** The part of the time limit that is held back for the audit. */
const AUDIT_SHARE = 0.1;

export const miblp: Solver = {
  refuse(instance) {
    const { segments } = mnlOf(instance);
    const { objective, listedSets, candidates, base } = instance;
    if (objective.name === 'promotion') throw refusal('covers only agreement and disagreement');
    if (listedSets) throw refusal('cannot honour keeping to the sets seen in the data');
    const columns = segments.length * candidates.length + pairCount(segments.length) * base.length;
    if (columns > MOST_COLUMNS) {
      throw refusal(
        `takes up to ${formatCount(MOST_COLUMNS)} variables, and this problem needs ${formatCount(columns)}`,
      );
    }
  },

  async run(search): Promise<Outcome> {
    const { instance, settings } = search;
    search.offer(instance.required);
    const formulation = formulate(mnlOf(instance), instance);
    // Adding only raises the size and cost and lowers the base share, so no set is allowed if this is not.
    if (search.best === null || formulation.items.length === 0) {
      search.raiseBound(search.bestLoss);
      return PROVED;
    }
    const claim = await runHighs(search, formulation, (1 - AUDIT_SHARE) * settings.timeLimit);

    const audit = auditOf(search);
    const outcome = await exact.run(audit);
    const confirmedBound = Math.min(audit.lossBound, audit.bestLoss);
    if (claim.timedOut) {
      search.raiseBound(Math.min(claim.lossBound, confirmedBound));
      // HiGHS may not have got as far as a bound, but each pair of segments adds 0 to 2 to D.
      search.raiseBound(
        instance.objective.sign > 0 ? 0 : -2 * pairCount(instance.predictors.length),
      );
      return TIMED_OUT;
    }
    const wasMisled = audit.bestLoss < search.bestLoss - settings.tolerance;
    search.adopt(audit);
    search.raiseBound(confirmedBound);
    return {
      stopReason: outcome.stopReason,
      proof: outcome.proof,
      ...(wasMisled && {
        explanation:
          'Rounding misled the integer program. This set comes from the branch and bound that checks its answer.',
      }),
    };
  },
};

/** A search of the same problem that starts from HiGHS's best set, with the time that is left. */
function auditOf(search: Search): Search {
  const { instance, settings, hooks } = search;
  const timeLimit = Math.max(
    settings.timeLimit - search.seconds(),
    AUDIT_SHARE * settings.timeLimit,
  );
  const audit = new Search(instance, { ...settings, timeLimit }, hooks);
  audit.adopt(search);
  audit.onChange = search.onChange;
  return audit;
}

function refusal(reason: string): InputError {
  return new InputError('solver-refused', `The miblp solver ${reason}. Use the exact solver.`);
}

function mnlOf({ model }: Instance): MnlModel {
  if (model.kind === 'mnl') return model;
  throw refusal('covers only the multinomial logit (mnl)');
}

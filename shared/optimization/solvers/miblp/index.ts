// §5.1 of Tomlinson and Benson on HiGHS. HiGHS works to tolerances, so the model judges each set that
// it returns. One that is not allowed, or not as good as HiGHS took it to be, is cut off and the
// program solved again.
import type { Highs, Model } from 'highs';
import { InputError } from '../../../errors.ts';
import type { MnlModel } from '../../../models/mnl.ts';
import { pairCount } from '../../../numbers.ts';
import type { Instance } from '../../instance.ts';
import type { Outcome, Search, Solver } from '../../search.ts';
import { formulate, LARGEST_RATIO, type Formulation } from './formulation.ts';

const FEASIBILITY_TOLERANCE = 1e-9;

/** Taken off every bound from HiGHS, for its tolerances. */
const BOUND_MARGIN = 1e-8;

const ROUNDING = 1e-14;
const MOST_ROUNDS = 30;
const MOST_COLUMNS = 200_000;

let loading: Promise<Highs> | undefined;

export const miblp: Solver = {
  refuse(instance) {
    const { segments } = mnlOf(instance);
    const { objective, listedSets, candidates, base } = instance;
    if (objective.name === 'promotion') throw refusal('covers only agreement and disagreement');
    if (listedSets) throw refusal('cannot honour keeping to the sets seen in the data');
    const columns = segments.length * candidates.length + pairCount(segments.length) * base.length;
    if (columns > MOST_COLUMNS) {
      throw refusal(
        `takes up to ${MOST_COLUMNS.toLocaleString('en-US')} variables, and this problem needs ${columns.toLocaleString('en-US')}`,
      );
    }
  },

  async run(search) {
    const { instance } = search;
    search.offer(instance.required);
    const formulation = formulate(mnlOf(instance), instance);
    // Adding only raises the size and cost and lowers the base share, so no set is allowed if this is not.
    if (search.best === null || formulation.items.length === 0) {
      search.raiseBound(search.bestLoss);
      return { stopReason: 'finished', proof: 'complete' };
    }
    loading ??= loadHighs();
    const highs = await loading;
    return highs.withModel(formulation.program.toHighs(), (model) =>
      solveInRounds(search, formulation, highs, model),
    );
  },
};

async function loadHighs(): Promise<Highs> {
  // The package's types describe its CommonJS build, where the loader is one `default` deeper.
  const module = (await import('highs')) as unknown as { default: () => Promise<Highs> };
  return module.default();
}

function refusal(reason: string): InputError {
  return new InputError(`The miblp solver ${reason}. Use the exact solver.`);
}

function mnlOf({ model }: Instance): MnlModel {
  if (model.kind === 'mnl') return model;
  throw refusal('covers only the multinomial logit (mnl)');
}

function solveInRounds(
  search: Search,
  { items, error }: Formulation,
  highs: Highs,
  model: Model,
): Outcome {
  const { instance, settings } = search;
  const gap = settings.tolerance / 4;
  model.options.set({
    output_flag: false,
    mip_rel_gap: 0,
    mip_abs_gap: gap,
    mip_feasibility_tolerance: FEASIBILITY_TOLERANCE,
    primal_feasibility_tolerance: FEASIBILITY_TOLERANCE,
    dual_feasibility_tolerance: FEASIBILITY_TOLERANCE,
  });
  let bound = instance.objective.sign > 0 ? 0 : -Infinity;
  const isProved = (): boolean => search.bestLoss - bound <= settings.tolerance;
  let stopReason: Outcome['stopReason'] = 'finished';

  for (let round = 0; round < MOST_ROUNDS && !isProved(); round++) {
    const { ending, chosen, dualBound } = runOnce(search, items, highs, model);
    // The required items alone are allowed, so an uncut program that is infeasible has gone wrong.
    if (round === 0 && dualBound === Infinity) break;
    if (error < Infinity && !Number.isNaN(dualBound)) {
      // The program speaks for the sets that are not cut off, and the best so far for those that are.
      const claimed = dualBound - gap - error - BOUND_MARGIN;
      bound = Math.max(bound, Math.min(search.bestLoss, claimed));
    }
    if (ending === 'time-limit') stopReason = ending;
    if (ending !== 'solved' || !chosen || error === Infinity) break;
    model.addRow(1 - chosen.filter(Boolean).length, Infinity, {
      indices: chosen.map((_, column) => column),
      values: chosen.map((isChosen) => (isChosen ? -1 : 1)),
    });
  }

  if (stopReason === 'finished') offerNeighbours(search, items);
  const isRefuted = search.bestLoss < bound - ROUNDING;
  if (!isRefuted) search.raiseBound(bound);
  if (!isRefuted && isProved()) return { stopReason: 'finished', proof: 'complete' };
  if (error < Infinity && stopReason === 'time-limit') return { stopReason, proof: 'none' };
  const cause =
    error === Infinity
      ? `An option is over ${LARGEST_RATIO.toLocaleString('en-US')} times as attractive as the base set, which is`
      : 'A proof to this tolerance is';
  return {
    stopReason,
    proof: 'none',
    explanation: `${cause} beyond the precision of the integer program. The exact solver has no such limit.`,
  };
}

interface Round {
  ending: 'solved' | 'time-limit' | 'failed';
  /** By column, whether HiGHS's best set holds the item. Null if it has none. */
  chosen: boolean[] | null;
  dualBound: number;
}

function runOnce(search: Search, items: readonly number[], highs: Highs, model: Model): Round {
  const { callbackType, modelStatus } = highs.constants;
  const round: Round = { ending: 'time-limit', chosen: null, dualBound: -Infinity };
  if (search.outOfTime()) return round;
  const offer = (solution: Float64Array): void => {
    const chosen = items.map((_, column) => solution[column] > 0.5);
    search.offer([...search.instance.required, ...items.filter((_, column) => chosen[column])]);
    round.chosen = chosen;
  };
  model.zeroAllClocks();
  model.options.set('time_limit', Math.max(0, search.settings.timeLimit - search.seconds()));
  model.run({
    [callbackType.mipImprovingSolution]({ data }) {
      if (data.mip_solution) offer(data.mip_solution);
    },
    [callbackType.mipInterrupt](event) {
      if (search.outOfTime()) event.interrupt();
    },
  });
  search.evaluated += Math.max(0, Number(model.info.get('mip_node_count')));

  const status = model.getModelStatus();
  if (status === modelStatus.infeasible)
    return { ...round, ending: 'solved', chosen: null, dualBound: Infinity };
  if (status === modelStatus.optimal) {
    offer(model.getSolution().colValue);
    round.ending = 'solved';
  } else if (status !== modelStatus.timeLimit && status !== modelStatus.interrupted) {
    return { ...round, ending: 'failed' };
  }
  return { ...round, dualBound: Number(model.info.get('mip_dual_bound')) };
}

/** A cheap check on HiGHS: a set one step away that beats its bound shows the bound to be wrong. */
function offerNeighbours(search: Search, items: readonly number[]): void {
  const best = search.best ?? [];
  for (const item of items)
    search.offer(best.includes(item) ? best.filter((other) => other !== item) : [...best, item]);
}

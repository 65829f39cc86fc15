// Revenue under mixtures of MNLs, beside the standard integer program on HiGHS. That uses all the
// time it is given, so it gets every fourth problem unless BENCH_FULL is set.
import { createInstance } from '#shared/advice/pose.ts';
import { solve } from '#shared/advice/solve.ts';
import { Search } from '#shared/optimization/search.ts';
import { formulateDecisions } from '#shared/optimization/solvers/miblp/decisions.ts';
import type { Term } from '#shared/optimization/solvers/miblp/linear-program.ts';
import { runHighs } from '#shared/optimization/solvers/miblp/run-highs.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { inOwnProcess, printTable } from '#test/bench/measure.ts';
import {
  assortmentsIn,
  poseAssortment,
  priceLevels,
  type Assortment,
} from '#test/support/assortments.ts';
import { settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';

const settings = settingsOf({ timeLimit: 5 });

const workloads: Record<string, () => Assortment[]> = {
  ...(hasReferenceData && {
    'Public assortments': () => assortmentsIn('public'),
    'Harder assortments': () => assortmentsIn('harder'),
  }),
  '432 options in 108 groups, at most 5': () => range(4).map((seed) => priceLevels(seed + 1)),
};

async function byAuto(assortment: Assortment) {
  const { model, problem } = poseAssortment(assortment);
  const { value, bound, status, seconds } = await solve(model, problem, settings);
  return { value, bound, isProved: status === 'optimal', seconds };
}

/** Méndez-Díaz and others (2014): y is the outside option's share, and z = x·y is made linear. */
async function byIntegerProgram(assortment: Assortment) {
  const { model, problem } = poseAssortment(assortment);
  const search = new Search(createInstance(model, problem), settings);
  const { program, items } = formulateDecisions(search.instance);
  const market = sum(assortment.segments.map(({ weight }) => weight));
  for (const { weight, outside, weights } of assortment.segments) {
    const share = program.continuous(0, 1);
    const balance: Term[] = [[share, 1]];
    items.forEach((item, decision) => {
      const ratio = weights[item - 1] / outside;
      const product = program.continuous(
        0,
        1,
        (-weight / market) * assortment.prices[item - 1] * ratio,
      );
      const lessShare: Term[] = [
        [product, 1],
        [share, -1],
      ];
      program.atMost(
        [
          [product, 1 + ratio],
          [decision, -1],
        ],
        0,
      );
      program.atMost(lessShare, 0);
      program.atLeast([...lessShare, [decision, -1]], -1);
      balance.push([product, ratio]);
    });
    program.between(1, balance, 1);
  }
  search.offer([]);
  const { timedOut, lossBound } = await runHighs(search, { program, items }, settings.timeLimit);
  return {
    value: -search.bestLoss,
    bound: -lossBound,
    isProved: !timedOut,
    seconds: search.seconds(),
  };
}

export async function runWorkload(name: string, solver: 'auto' | 'HiGHS') {
  const every = solver === 'auto' || process.env.BENCH_FULL ? 1 : 4;
  const results = [];
  for (const assortment of workloads[name]().filter((_, index) => index % every === 0)) {
    const result = await (solver === 'auto' ? byAuto : byIntegerProgram)(assortment);
    results.push({ ...result, shortfall: 1 - result.value / (assortment.best ?? NaN) });
  }
  const most = (figure) => Math.max(...results.map(figure));
  return {
    Work: name,
    Solver: solver,
    Proved: `${results.filter(({ isProved }) => isProved).length} of ${results.length}`,
    'Seconds in all': sum(results.map(({ seconds }) => seconds)),
    Slowest: most(({ seconds }) => seconds),
    'Largest gap, %': Number(most(({ value, bound }) => 100 * (1 - value / bound)).toFixed(2)),
    'Furthest under the known best': results.every(({ shortfall }) => shortfall < Infinity)
      ? most(({ shortfall }) => shortfall).toExponential(1)
      : '',
  };
}

export function run() {
  const rows = Object.keys(workloads).flatMap((name) =>
    ['auto', 'HiGHS'].map((solver) => inOwnProcess(import.meta.url, 'runWorkload', name, solver)),
  );
  printTable('Revenue, on one core, with 5 s for each problem', rows);
}

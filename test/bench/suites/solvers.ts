// Every solver on every workload, side by side. To run less, name workloads or solvers:
//   BENCH_WORKLOADS=allstate-cdm,eba BENCH_SOLVERS=auto,greedy npm run bench -- solvers
// The first release runs beside `auto`, and with BENCH_FULL set, beside every solver.
import { range, sum } from '#shared/support/numbers.ts';
import { goalOf } from '#shared/goals/index.ts';
import { solverNames, type SolverName } from '#shared/optimization/problem.ts';
import { RELEASE } from '#test/bench/baselines.ts';
import { inOwnProcess, measure, printTable } from '#test/bench/measure.ts';
import { chosen, solveOf, workloads, type Build, type Case } from '#test/bench/solver-workloads.ts';
import { settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';

/** `auto` gets every problem. The others start no further one after this many seconds. */
const ALLOWANCE: Record<SolverName, number> = {
  auto: Infinity,
  exact: 4,
  greedy: 4,
  local: 1,
  exhaustive: 0.5,
  approx: 0.5,
  miblp: 0.5,
};
/** These would use all the time they were given, so they get less of it. */
const SHORTER_LIMIT: Partial<Record<SolverName, number>> = {
  local: 1,
  exhaustive: 0.5,
  approx: 1,
  miblp: 1,
};
/** The tolerance, and the rounding of published values. */
const SAME = 1.01e-6;

interface Attempt {
  /** Which of the workload's problems. */
  index: number;
  loss: number | null;
  isProved: boolean;
  isCutShort: boolean;
  seconds: number;
}

interface Run {
  attempts: Attempt[];
  peakMegabytes: number;
}

const lossOf = ({ problem }: Case, value: number) => goalOf(problem).sign * value;

/** Runs in a process of its own. A solver that refuses every problem makes no attempt. */
export async function runSolver(name: string, solver: SolverName, build: Build): Promise<Run> {
  const solve = await solveOf(build);
  const { cases, epsilon, timeLimit, approxTimeLimit } = workloads[name];
  const limit = (solver === 'approx' && approxTimeLimit) || (SHORTER_LIMIT[solver] ?? timeLimit);
  const settings = settingsOf({ solver, epsilon, timeLimit: limit });
  const attempts: Attempt[] = [];
  const all = cases();
  let spent = 0;
  const { peakMegabytes } = await measure(async () => {
    for (const index of spreadOut(all.length)) {
      if (spent > ALLOWANCE[solver]) return;
      const started = performance.now();
      const result = await solve(all[index].model, all[index].problem, settings).catch((error) => {
        // The release has its own class.
        if (error.constructor.name !== 'InputError') throw error;
      });
      if (!result) continue;
      const seconds = (performance.now() - started) / 1000;
      spent += seconds;
      attempts.push({
        index,
        loss: result.value === null ? null : lossOf(all[index], result.value),
        isProved: result.status === 'optimal',
        isCutShort: result.stopReason !== 'finished',
        seconds,
      });
    }
  });
  return { attempts, peakMegabytes };
}

/** Every index once, in golden-ratio steps, so that a solver that stops early had a fair sample. */
function spreadOut(length: number) {
  const place = (index: number) => (index * 0.6180339887) % 1;
  return range(length).sort((a, b) => place(a) - place(b));
}

function summarise(cases: Case[], runs: [string, Run][]) {
  const bestLosses = cases.map((one) =>
    one.best === undefined ? Infinity : lossOf(one, one.best),
  );
  for (const { index, loss } of runs.flatMap(([, run]) => run.attempts))
    bestLosses[index] = Math.min(bestLosses[index], loss ?? Infinity);

  return runs.map(([solver, { attempts, peakMegabytes }]) => {
    const share = (holds: (attempt: Attempt) => boolean) =>
      `${Math.floor((100 * attempts.filter(holds).length) / attempts.length)}%`;
    const errorOf = ({ index, loss }: Attempt) => (loss ?? Infinity) - bestLosses[index];
    const over = (value: number | undefined, { index, loss }: Attempt) =>
      value === undefined ? 0 : (loss ?? Infinity) - lossOf(cases[index], value);
    const falseProof = attempts.find((one) => one.isProved && errorOf(one) > SAME);
    if (falseProof) throw new Error(`${solver} was beaten on problem ${falseProof.index}.`);
    const seconds = attempts.map((attempt) => attempt.seconds);
    return {
      Solver: solver,
      Problems: attempts.length,
      'Total s': sum(seconds),
      'Mean ms': (1000 * sum(seconds)) / attempts.length,
      'Slowest s': Math.max(...seconds),
      'Peak MB': Math.round(peakMegabytes),
      Proved: share((attempt) => attempt.isProved),
      'Cut short': share((attempt) => attempt.isCutShort),
      'At best known': share((attempt) => errorOf(attempt) <= SAME),
      'Worst error': Math.max(...attempts.map(errorOf)),
      ...(cases[0].best !== undefined && {
        'At or past `best`': share((one) => over(cases[one.index].best, one) <= SAME),
        // The authors' MNL figures are float32.
        'Worse than published': attempts.filter((one) =>
          cases[one.index].published?.some((value) => over(value, one) > 3 * SAME),
        ).length,
      }),
    };
  });
}

export function run() {
  const solvers = chosen('BENCH_SOLVERS', solverNames);
  for (const name of chosen('BENCH_WORKLOADS', Object.keys(workloads))) {
    const { title, target, cases, needsReferenceData, onlyAuto } = workloads[name];
    if (needsReferenceData && !hasReferenceData) {
      console.log(`\nSkipped ${name}: the reference data is absent.`);
      continue;
    }
    const runs = solvers
      .filter((solver) => !onlyAuto || solver === 'auto')
      .flatMap((solver) =>
        (solver === 'auto' || process.env.BENCH_FULL ? ['now', 'released'] : ['now']).map(
          (build): [string, Run] => [
            build === 'now' ? solver : `${solver} at ${RELEASE}`,
            inOwnProcess(import.meta.url, 'runSolver', name, solver, build),
          ],
        ),
      )
      .filter(([, { attempts }]) => attempts.length > 0);
    if (runs.length > 0) printTable(`${title} (target: ${target})`, summarise(cases(), runs));
  }
}

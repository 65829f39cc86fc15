// The paper's own solvers on the authors' models: Algorithm 1 against its targets, and the integer
// program beside the exact solver.
import { solve } from '#shared/advice/solve.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData, referenceModel } from '#test/support/reference-data.ts';
import { inOwnProcess, measure, printTable } from '../measure.ts';

const TARGET = { seconds: 2, megabytes: 300 };
const PROGRAM_TIME_LIMIT = 20;

/** One problem, with the model's first and fourth items as the base set. */
export async function solveOne(name: string, objective: string, settings: object) {
  const model = referenceModel(name);
  const problem = problemOf({ base: [model.items[0], model.items[3]], objective });
  return measure(() => solve(model, problem, settingsOf(settings)));
}

const alone = (...values: Parameters<typeof solveOne>) =>
  inOwnProcess<Awaited<ReturnType<typeof solveOne>>>(import.meta.url, 'solveOne', ...values);

function algorithm1(name: string, epsilon: number) {
  const { value, seconds, cpuSeconds, peakMegabytes } = alone(name, 'agreement', {
    solver: 'approx',
    epsilon,
  });
  const best = alone(name, 'agreement', { timeLimit: 5 });
  return {
    Model: name,
    ε: epsilon,
    'Sets kept': value.setsKept,
    D: value.value.toFixed(6),
    Seconds: seconds,
    'CPU seconds': cpuSeconds,
    'Peak MB': peakMegabytes,
    'D by auto': best.value.value.toFixed(6),
    'Seconds by auto': best.seconds,
  };
}

function program(name: string, objective: string, solver: string) {
  const { value, seconds } = alone(name, objective, { solver, timeLimit: PROGRAM_TIME_LIMIT });
  return {
    Model: name,
    Objective: objective,
    Solver: solver,
    Status: value.status,
    D: value.value.toFixed(6),
    Bound: value.bound.toFixed(6),
    Seconds: seconds,
  };
}

export function run() {
  if (!hasReferenceData) return console.log("\nThe paper suite needs the authors' models.");
  const held = algorithm1('yoochoose-mnl', 0.4);
  printTable('Algorithm 1 for Agreement, at the ε of the paper', [
    held,
    algorithm1('allstate-mnl', 0.12),
    algorithm1('allstate-cdm', 80),
    algorithm1('yoochoose-cdm', 130),
  ]);
  const isMet = held.Seconds <= TARGET.seconds && held['Peak MB'] <= TARGET.megabytes;
  console.log(
    `\nThe target for yoochoose-mnl, ${TARGET.seconds} s and ${TARGET.megabytes} MB, is ${isMet ? 'met' : 'MISSED'}.`,
  );

  printTable(
    `The integer program beside the exact solver, with ${PROGRAM_TIME_LIMIT} s for each`,
    ['allstate-mnl', 'yoochoose-mnl'].flatMap((name) =>
      ['agreement', 'disagreement'].flatMap((objective) =>
        ['miblp', 'exact'].map((solver) => program(name, objective, solver)),
      ),
    ),
  );
}

// How fast `auto` proves CDM answers, beside the first release where that has the goal. To run less:
//   BENCH_WORKLOADS=eight,floor npm run bench -- proofs
import { execFile } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { promisify } from 'node:util';
import { solve } from '#shared/advice/solve.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';
import { SearchThreads } from '#electron/worker/crew/search.ts';
import { RELEASE } from '#test/bench/baselines.ts';
import { printTable } from '#test/bench/measure.ts';
import {
  chosen,
  pairs,
  random,
  solveOf,
  type Build,
  type Case,
} from '#test/bench/solver-workloads.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';

interface Row {
  title: string;
  target: string;
  timeLimit: number;
  cases: () => Case[];
  isNew?: boolean;
  isSimulated?: boolean;
  processes?: number;
}

const half = { minBaseShare: 0.5 };
/** Two proofs of one problem can differ by the tolerance. */
const SAME = 1.01e-6;

const only = (objective: string, cases: Case[]) =>
  cases.filter(({ problem }) => problem.objective === objective);
const yoochoose = (objective: string, every: number, constraints?: object) =>
  only(objective, pairs('yoochoose-cdm', every, constraints));

/** For each base, revenue at prices from 1 to 10, and the share of about a third of the options. */
function earnings(cases: Case[]): Case[] {
  return only('agreement', cases).flatMap(({ model, problem }, seed) => {
    const draw = seededRandom(seed);
    const prices = model.items.map((item) => ({ item, price: 1 + 9 * draw() }));
    const targets = prices.filter(({ price }) => price > 7).map(({ item }) => item);
    return [
      { objective: 'revenue', prices },
      { objective: 'share', targets },
    ].map((goal) => ({ model, problem: problemOf({ ...problem, ...goal }) }));
  });
}

const stayers = (name: string, every: number): Case[] =>
  [undefined, half]
    .flatMap((constraints) => pairs(name, every, constraints))
    .map(({ model, problem }) => ({ model, problem: { ...problem, among: 'stayers' } }));

const threeByThree = (seeds: number) =>
  random('cdm', { segments: 3, base: 3, items: 30, pullSize: 0.3, seeds });

const rows: Record<string, Row> = {
  agreement: {
    title: 'Yoochoose CDM, agreement, every 41st pair',
    target: 'all; 30 times faster',
    timeLimit: 60,
    cases: () => yoochoose('agreement', 41),
  },
  eight: {
    title: 'The same, at most 8 added',
    target: 'all; 50 times faster',
    timeLimit: 60,
    cases: () => yoochoose('agreement', 41, { maxAdd: 8 }),
  },
  'all-pairs': {
    title: 'Agreement, all 820 pairs, in two processes',
    target: '815 in 2 s each; 30 s in all',
    timeLimit: 2,
    isNew: true,
    processes: 2,
    cases: () => yoochoose('agreement', 1),
  },
  floor: {
    title: 'Disagreement, every 41st pair, base floor of a half',
    target: 'all in 2 s each',
    timeLimit: 2,
    cases: () => yoochoose('disagreement', 41, half),
  },
  'three-by-three': {
    title: 'Random CDM, 3 segments, base of 3, 30 options',
    target: '5 times faster',
    timeLimit: 60,
    isSimulated: true,
    cases: () => threeByThree(2),
  },
  'allstate-cdm': {
    title: 'Allstate CDM, all pairs',
    target: '0.7 s',
    timeLimit: 10,
    cases: () => pairs('allstate-cdm'),
  },
  'yoochoose-mnl': {
    title: 'Yoochoose MNL, all pairs',
    target: '0.5 s',
    timeLimit: 10,
    cases: () => pairs('yoochoose-mnl'),
  },
  'allstate-earnings': {
    title: 'Allstate CDM, revenue and share, all pairs',
    target: 'all in 1 s each',
    timeLimit: 1,
    isNew: true,
    cases: () => earnings(pairs('allstate-cdm')),
  },
  'yoochoose-earnings': {
    title: 'Yoochoose CDM, revenue and share, every 20th pair, at most 6 added',
    target: '90% in 5 s each',
    timeLimit: 5,
    isNew: true,
    cases: () => earnings(pairs('yoochoose-cdm', 20, { maxAdd: 6 })),
  },
  'allstate-stayers': {
    title: 'Allstate CDM, stayers, all pairs, with and without the floor',
    target: 'all in 0.2 s each',
    timeLimit: 0.2,
    isNew: true,
    cases: () => stayers('allstate-cdm', 1),
  },
  'yoochoose-stayers': {
    title: 'Yoochoose CDM, stayers, every 20th pair, with and without the floor',
    target: '90% in 2 s each',
    timeLimit: 2,
    isNew: true,
    cases: () => stayers('yoochoose-cdm', 20),
  },
};

/** Runs in a process of its own, and takes that one's share of the problems. */
export async function attempt(name: string, build: Build, share: number) {
  const { cases, timeLimit, processes = 1 } = rows[name];
  const [solveIt, settings] = [await solveOf(build), settingsOf({ timeLimit })];
  const attempts = [];
  for (const { model, problem } of cases().filter((_, index) => index % processes === share)) {
    const started = performance.now();
    const { status, value } = await solveIt(model, problem, settings);
    const seconds = (performance.now() - started) / 1000;
    attempts.push({ isProved: status === 'optimal', value, seconds });
  }
  return attempts;
}

async function timeRow(name: string, build: Build) {
  const shares: Awaited<ReturnType<typeof attempt>>[] = await Promise.all(
    range(rows[name].processes ?? 1).map(async (share) => {
      const script = `const { attempt } = await import(${JSON.stringify(import.meta.url)});
        console.log(JSON.stringify(await attempt('${name}', '${build}', ${share})));`;
      const words = ['--input-type=module', '--eval', script];
      return JSON.parse((await promisify(execFile)(process.execPath, words)).stdout);
    }),
  );
  const attempts = shares.flat();
  return {
    attempts,
    proved: `${attempts.filter(({ isProved }) => isProved).length} of ${attempts.length}`,
    seconds: Math.max(...shares.map((own) => sum(own.map(({ seconds }) => seconds)))),
  };
}

async function compare(name: string) {
  const { title, target, isNew } = rows[name];
  const now = await timeRow(name, 'now');
  const released = isNew ? undefined : await timeRow(name, 'released');
  released?.attempts.forEach((old, index) => {
    const { isProved, value } = now.attempts[index];
    if (isProved && old.isProved && Math.abs(value - old.value) > SAME)
      throw new Error(`The two builds proved different values for problem ${index} of ${name}.`);
  });
  return {
    Work: title,
    Target: target,
    Proved: now.proved,
    Seconds: now.seconds,
    Slowest: Math.max(...now.attempts.map(({ seconds }) => seconds)),
    [`Proved at ${RELEASE}`]: released?.proved ?? '',
    [`Seconds at ${RELEASE}`]: released?.seconds ?? '',
    'Times faster': released ? released.seconds / now.seconds : '',
  };
}

async function timeCores() {
  const [question] = random('cdm', { segments: 3, base: 3, items: 33, pullSize: 0.3, seeds: 1 });
  const settings = settingsOf({ timeLimit: 20 });
  const table = [];
  for (const cores of new Set([1, availableParallelism()])) {
    const crew = new SearchThreads({ ...question, settings }, cores);
    const result = await solve(question.model, question.problem, settings, { crew });
    crew.dismiss();
    const { status, seconds, evaluated, added } = result;
    table.push({
      Cores: cores,
      Status: status,
      Seconds: seconds,
      Steps: evaluated,
      Added: `${added}`,
    });
  }
  printTable('One hard problem: a random CDM, 3 segments, base of 3, 33 options', table);
}

export async function run() {
  const names = chosen('BENCH_WORKLOADS', [...Object.keys(rows), 'cores']);
  const table = [];
  for (const name of names.filter((one) => one in rows)) {
    if (rows[name].isSimulated || hasReferenceData) table.push(await compare(name));
    else console.log(`Skipped ${name}: the reference data is absent.`);
  }
  if (table.length > 0) printTable('Proofs', table);
  if (names.includes('cores')) await timeCores();
}

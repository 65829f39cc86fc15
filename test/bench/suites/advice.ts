// Does the evidence hold up? Advice from models fitted to simulated data is scored on the truth.
// STUDIES=100 narrows the standard errors.
import { solve } from '#shared/advice/solve.ts';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import { nextMenus } from '#shared/evidence/next-menus.ts';
import { planTrial } from '#shared/evidence/trial.ts';
import { createRefitter } from '#shared/fitting/refit.ts';
import { mean, range, sum } from '#shared/support/numbers.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';
import { simulatedPower } from '#test/support/trials.ts';
import { printTable } from '../measure.ts';
import {
  joined,
  percentOf,
  randomQuestion,
  regretOf,
  settings,
  study,
  trueLoss,
  type Study,
} from '../studies.ts';

const STUDIES = Number(process.env.STUDIES ?? 20);
const QUESTIONS = { agreement: 15, disagreement: 5, share: 5, revenue: 5 };
const LOW_RANK = { kind: 'cdm', rank: 2 } as const;
const rows = [
  ['Rank-2 CDM', LOW_RANK, 500],
  ['Rank-2 CDM', LOW_RANK, 2000],
  ['Full CDM', { kind: 'cdm', rank: 'full' }, 500],
  ['MNL', { kind: 'mnl' }, 500],
] as const;

async function inTurn<From, To>(list: readonly From[], work: (each: From) => Promise<To>) {
  const done: To[] = [];
  for (const each of list) done.push(await work(each));
  return done;
}

function ask({ model, truth, random }: Study, objective: string, count: number) {
  return inTurn(range(count), async () => {
    const problem = randomQuestion(model, objective, random);
    const result = withEvidence(
      model,
      { problem, settings },
      await solve(model, problem, settings),
    );
    const loss = trueLoss(truth, problem, result.added);
    return { problem, result, loss, gain: trueLoss(truth, problem, []) - loss };
  });
}
type Answers = Awaited<ReturnType<typeof ask>>;
type Asked = Study & { answers: Record<string, Answers> };

const adding = (answers: Answers) => answers.filter(({ result }) => result.added.length > 0);
const shareOf = (studies: Answers[], holds: (answer: Answers[number]) => boolean) =>
  percentOf(studies.map(adding).map((answers) => [answers.filter(holds).length, answers.length]));
const covers = ({ result: { expected }, gain }: Answers[number]) =>
  expected.interval[0] <= gain && gain <= expected.interval[1];
const warns = (code: string) => (answer: Answers[number]) =>
  answer.result.warnings.some((warning) => warning.code === code);
/** How far the second of each pair lies below the first. */
const saving = (studies: number[][][]) =>
  percentOf(
    studies.map((pairs) => [sum(pairs.map(([a, b]) => a - b)), sum(pairs.map(([a]) => a))]),
  );

function accuracy(studies: Asked[]) {
  const errors = studies.map(({ answers }) =>
    answers.agreement.map(({ result, loss }) =>
      [result.value, result.expected.value].map((value) => Math.abs(value - loss)),
    ),
  );
  return {
    'error of the fitted D': mean(errors.flat().map(([fitted]) => fitted)),
    'of the expected D': mean(errors.flat().map(([, expected]) => expected)),
    'less by': saving(errors),
  };
}

function coverage(studies: Asked[]) {
  const cell = (goal: string) =>
    shareOf(
      studies.map(({ answers }) => answers[goal]),
      covers,
    );
  return Object.fromEntries(Object.keys(QUESTIONS).map((goal) => [goal, cell(goal)]));
}

function robustRegrets({ model, truth, answers }: Asked) {
  return inTurn(answers.agreement.slice(0, 10), async ({ problem, result }) => {
    const robust = await solve(model, problem, { ...settings, robust: true });
    return inTurn([result, robust], ({ added }) => regretOf(truth, problem, added));
  });
}

/** After 500 more choices a segment, on random menus and on the suggested ones. */
async function laterRegrets({ model, truth, data, draw, answers }: Asked) {
  const refit = async (sets: string[][] | 'random') =>
    (await createRefitter(joined(data, draw(500, sets)), LOW_RANK)).refit({ from: model }).model;
  const onRandom = await refit('random');
  return inTurn(answers.agreement.slice(0, 5), async ({ problem, result }) => {
    const menus = nextMenus(model, problem, result.added);
    const sets = menus.flatMap(({ options, refits }) => range(refits).map(() => options));
    return inTurn([onRandom, await refit(sets)], async (later) =>
      regretOf(truth, problem, (await solve(later, problem, settings)).added),
    );
  });
}

/** Of trials of at most 2,000 choices. One of 30, the least that is planned, has more power than asked. */
function trialPowers(studies: Asked[], power: number) {
  const powers = studies.slice(0, 8).flatMap(({ model, answers, random }) =>
    Object.values(answers).flatMap(([{ problem, result }]) => {
      const added = result.added;
      const plan = planTrial(model, problem, added, power);
      if (!plan.choices || plan.choices <= 30 || plan.choices > 2000) return [];
      return simulatedPower(model, problem, { added, plan, trials: 1000, random });
    }),
  );
  const [least, most] = [Math.min(...powers), Math.max(...powers)];
  return { 'power asked': power, plans: powers.length, mean: mean(powers), least, most };
}

export async function run() {
  if (!hasReferenceData) return console.log('\nAdvice: skipped, as the public data is missing.');
  const all = await inTurn(rows, ([, fit, choices]) =>
    inTurn(range(STUDIES), async (): Promise<Asked> => {
      const own = await study(fit, choices);
      const asked = await inTurn(Object.entries(QUESTIONS), async ([goal, count]) => [
        goal,
        await ask(own, goal, count),
      ]);
      return { ...own, answers: Object.fromEntries(asked) };
    }),
  );
  const byRow = (figures: (studies: Asked[]) => object) =>
    rows.map(([model, , choices], row) => ({ model, choices, ...figures(all[row]) }));
  printTable('The value to expect', byRow(accuracy));
  const pooled = { model: 'All', choices: '', ...coverage(all.flat()) };
  printTable("How often the gain's interval covers the true gain", [...byRow(coverage), pooled]);

  const later = await inTurn(all[0], laterRegrets);
  printTable('The menus to field next', [{ 'less regret than on random menus': saving(later) }]);
  const alike = await inTurn(range(STUDIES), async () =>
    ask(await study(LOW_RANK, 2000, { identical: true }), 'agreement', 8),
  );
  printTable('Identical segments', [
    { 'within noise': shareOf(alike, warns('gain-within-noise')) },
  ]);
  printTable(
    'The planned trial',
    [0.8, 0.9].map((power) => trialPowers(all[1], power)),
  );
  const robust = await inTurn([...all[0], ...all[1]], robustRegrets);
  printTable('A robust search', [{ 'less regret': saving(robust) }]);
}

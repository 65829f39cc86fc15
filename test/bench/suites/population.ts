// Goals proved over a model's cases, beside enumeration, and how fast a scenario follows an edit.
import { solve } from '#shared/advice/solve.ts';
import { choiceDataOf } from '#shared/data/choices.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { predict } from '#shared/models/predict.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { countSubsets, quartiles, range } from '#shared/support/numbers.ts';
import { randomNormal, seededRandom } from '#shared/support/random.ts';
import { sfwork, withAttributes } from '#test/support/fitting.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';
import { measure, printTable } from '../measure.ts';

const ENUMERATION_SECONDS = 1;

/** Two segments of unlike tastes. Each case lacks a tenth of the options, and has its own values. */
export function simulatedPeople(count: number, options: number): Promise<ChoiceModel> {
  const random = seededRandom(1);
  const draws = (): number[] => range(options).map(() => randomNormal(random));
  const constants = [draws(), draws()];
  const [cost, time] = [range(count).map(draws), range(count).map(draws)];
  const cases = range(count).map((at) => {
    const offered = range(options).filter((item) => item < 3 || random() < 0.9);
    const utilities = offered.map(
      (item) =>
        constants[at % 2][item] -
        cost[at][item] -
        time[at][item] / 2 -
        Math.log(-Math.log(random())),
    );
    return { offered, chosen: offered[utilities.indexOf(Math.max(...utilities))], segment: at % 2 };
  });
  const items = range(options).map((item) => `Option ${item + 1}`);
  const data = withAttributes(choiceDataOf(items, ['a', 'b'], cases), {
    cost: (at, item) => cost[at][item],
    time: (at, item) => time[at][item],
  });
  return fitModel(data, { kind: 'mnl', attributes: ['cost', 'time'] });
}

async function everyGoal(name: string, model: ChoiceModel, maxAdd: number, timeLimit: number) {
  const { items } = model;
  const base = items.slice(0, 3);
  const prices = items.slice(3).map((item, at) => ({ item, price: 1 + ((7 * at) % 10) }));
  const goals = [
    { objective: 'agreement' },
    { objective: 'disagreement' },
    { objective: 'promotion', target: base[1] },
    { objective: 'share', targets: items.slice(3) },
    { objective: 'revenue', prices },
  ];
  const rows = [];
  for (const goal of goals) {
    const problem = problemSchema.parse({ base, ...goal, constraints: { maxAdd } });
    // A copy has nothing cached, so each time includes making the members.
    const timed = (settings) =>
      measure(() => solve({ ...model }, problem, solverSettingsSchema.parse(settings)));
    const auto = await timed({ timeLimit });
    const listed = await timed({ solver: 'exhaustive', timeLimit: ENUMERATION_SECONDS });
    const isWhole = listed.value.status === 'optimal';
    const scale = isWhole ? 1 : countSubsets(items.length - 3, maxAdd) / listed.value.evaluated;
    rows.push({
      Model: name,
      Goal: goal.objective,
      Status: auto.value.status,
      Seconds: auto.seconds,
      'CPU seconds': auto.cpuSeconds,
      'Enumeration, seconds': `${(scale * listed.seconds).toPrecision(2)}${isWhole ? '' : ', projected'}`,
    });
  }
  return rows;
}

export async function editRow() {
  const model = await simulatedPeople(2000, 50);
  const times = [];
  for (const step of range(21)) {
    const edit = {
      attribute: 'cost',
      item: 'Option 7',
      operation: '+=' as const,
      value: step / 100,
    };
    times.push(await measure(() => predict(applyScenario(model, { edits: [edit] }), model.items)));
  }
  return {
    Work: 'An edit and its shares: 2,000 cases, 50 options',
    'First, ms': 1000 * times[0].seconds,
    'Median, ms': 1000 * quartiles(times.map(({ seconds }) => seconds))[2],
    'Median CPU, ms': 1000 * quartiles(times.map(({ cpuSeconds }) => cpuSeconds))[2],
  };
}

export async function sfworkRows() {
  if (!hasReferenceData) return [];
  const model = await fitModel(sfwork({ split: true }), {
    kind: 'mnl',
    attributes: ['tvtt', 'cost'],
  });
  return everyGoal('SFWork, 5,029 cases', model, 3, 5);
}

export async function run() {
  const many = await simulatedPeople(2000, 30);
  printTable('Goals over cases', [
    ...(await sfworkRows()),
    ...(await everyGoal('2,000 cases, 30 options, at most 5 added', many, 5, 10)),
  ]);
  printTable('A scenario', [await editRow()]);
}

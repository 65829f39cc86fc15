// What the evidence adds to a fit and to an answer, in CPU time: the least of three runs each.
import { solve } from '#shared/advice/solve.ts';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import { simulate } from '#shared/evidence/simulation/simulate.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import type { GivenFitSettings } from '#shared/fitting/settings.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { seededRandom } from '#shared/support/random.ts';
import { fitHeadphones, fitTrips, trips } from '#test/support/people.ts';
import { randomModel } from '#test/support/random-models.ts';
import { measure, printTable } from '../measure.ts';

function onSimulated(fit: GivenFitSettings, items: number, choices: number) {
  const data = simulate(randomModel(fit.kind, seededRandom(1), { items, segments: 2 }), {
    choices,
  });
  return (more: object) => fitModel(data, { ...fit, ...more }, { starts: 2 });
}

async function leastOf<Value>(work: () => Value | Promise<Value>) {
  const runs = [await measure(work), await measure(work), await measure(work)];
  return { value: runs[0].value, seconds: Math.min(...runs.map(({ cpuSeconds }) => cpuSeconds)) };
}

export async function run() {
  const travel = trips(3000);
  const fits = {
    'MNL, 24 options, 20,000 choices': onSimulated({ kind: 'mnl' }, 24, 20_000),
    'MNL, 200 options, 20,000 choices': onSimulated({ kind: 'mnl' }, 200, 20_000),
    'Rank-2 CDM, 24 options, 4,000 choices': onSimulated({ kind: 'cdm' }, 24, 4000),
    'Full CDM, 10 options, 4,000 choices': onSimulated({ kind: 'cdm', rank: 'full' }, 10, 4000),
    'MNL with attributes, 3,000 cases': (more: object) => fitTrips(travel, more),
    'Mixed logit, 2,400 cases': (more: object) =>
      fitHeadphones({ random: ['price'], draws: 50, ...more }),
  };
  const settings = solverSettingsSchema.parse({ solver: 'greedy' });
  const rows = [];
  for (const [name, fit] of Object.entries(fits)) {
    const plain = await leastOf(() => fit({ evidence: false }));
    const { value: model, seconds } = await leastOf(() => fit({}));
    const [base, targets] = [model.items.slice(0, 1), model.items.slice(1, 4)];
    const question =
      model.segments.length > 1
        ? { base: model.items.slice(0, 2), objective: 'agreement' }
        : { base, objective: 'share', targets };
    const problem = problemSchema.parse({ ...question, constraints: { maxAdd: 3 } });
    const result = await solve(model, problem, settings);
    const weighing = await leastOf(() => withEvidence(model, { problem, settings }, result));
    rows.push({
      model: name,
      'fit, s': plain.seconds,
      'with evidence, s': seconds,
      'kept, kB': Math.round(JSON.stringify(model.evidence).length / 1000),
      "an answer's evidence, s": weighing.seconds,
    });
  }
  printTable('The cost of the evidence', rows);
}

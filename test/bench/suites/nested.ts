// The search for a tree on simulated data, and proofs over a nested logit's cases.
// The nested fits of the references are in everyday-fits.
import { solve } from '#shared/advice/solve.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { sfwork, sfworkTree } from '#test/support/fitting.ts';
import { nestedStudy, nestsOf, suggestionFor } from '#test/support/nested-studies.ts';
import { problemOf, settingsOf } from '#test/support/random-problems.ts';
import { hasReferenceData } from '#test/support/reference-data.ts';
import { measure, printTable } from '../measure.ts';

const SEEDS = 10;

async function recovery(nests: string[], kind: 'nl-iv' | 'nl') {
  const runs = [];
  for (const seed of range(SEEDS)) {
    const data = nestedStudy(nests, seed + 1, kind);
    runs.push(await measure(() => suggestionFor(data, { kind })));
  }
  return {
    kind,
    'true nests': nests.join(' ') || 'none (MNL)',
    [`found exactly, of ${SEEDS}`]: runs.filter(({ value }) => `${nestsOf(value)}` === `${nests}`)
      .length,
    'mean held-out gain': sum(runs.map(({ value }) => value.gain)) / SEEDS,
    'mean seconds, one core': sum(runs.map(({ seconds }) => seconds)) / SEEDS,
  };
}

export async function printProofs() {
  const [data, attributes] = [sfwork({ split: true }), ['tvtt', 'cost']];
  const rows = [];
  for (const kind of ['mnl', 'nl-iv'] as const) {
    const model = await fitModel(data, { kind, tree: sfworkTree, attributes });
    const prices = model.items.map((item, at) => ({ item, price: 1 + at }));
    for (const problem of [
      { objective: 'agreement', base: ['Drive Alone', 'Transit'] },
      { objective: 'revenue', base: ['Drive Alone'], prices },
    ]) {
      const { value, seconds, cpuSeconds } = await measure(() =>
        solve(model, problemOf(problem), settingsOf()),
      );
      rows.push({ kind, goal: problem.objective, status: value.status, seconds, cpuSeconds });
    }
  }
  printTable("Proofs over SFWork's 5,029 cases, beside the MNL's", rows);
}

export async function run() {
  printTable('Suggesting a tree: 8 options, 10,000 choices, λ of 0.5 (target: 9 of 10)', [
    await recovery(['ADG', 'BE', 'CFH'], 'nl-iv'),
    await recovery([], 'nl-iv'),
    await recovery(['ADG', 'BE', 'CFH'], 'nl'),
    await recovery([], 'nl'),
  ]);
  if (hasReferenceData) await printProofs();
}

// The bootstrap and the comparison of models at the size of the paper's Allstate data.
import { availableParallelism } from 'node:os';
import { bootstrapSettingsSchema } from '#shared/evidence/bootstrap/bootstrap.ts';
import { comparisonSettingsSchema } from '#shared/evidence/comparison/comparison.ts';
import { fitSettingsSchema } from '#shared/fitting/settings.ts';
import { problemSchema, solverSettingsSchema } from '#shared/optimization/problem.ts';
import { seededRandom } from '#shared/support/random.ts';
import { formatLongCsv } from '#shared/evidence/simulation/long-csv.ts';
import { bootstrapAdvice, compareModels } from '#electron/backend/evidence.ts';
import { JobQueue } from '#electron/backend/jobs/queue.ts';
import { nodeHost } from '#electron/backend/node-host.ts';
import { hasReferenceData, referenceModel } from '#test/support/reference-data.ts';
import { scratchFolder } from '#test/support/scratch.ts';
import { measure, printTable } from '../measure.ts';
import { simulateOnManySets } from '../simulated.ts';

const [CHOICES, REPLICATES] = [97_000, 200];

function allstateLike() {
  const model = referenceModel('allstate-cdm');
  return simulateOnManySets(model, seededRandom(1), { choices: CHOICES, largestSet: 5 });
}

async function measureOn(cores: number, path: string) {
  const jobs = new JobQueue(nodeHost(), cores);
  const source = { path, name: 'simulated.csv', fileOptions: {} };
  const recipe = {
    options: { segments: [{ column: 'segment' }] },
    settings: fitSettingsSchema.parse({ kind: 'cdm', rank: 2 }),
  };
  try {
    const fit = await measure(() => jobs.run('fit', { source, ...recipe, keep: false }));
    const { model } = fit.value;
    const question = {
      model,
      problem: problemSchema.parse({
        base: [model.items[0], model.items[3]],
        objective: 'agreement',
      }),
      settings: solverSettingsSchema.parse({}),
    };
    const answer = await jobs.run('solve', { ...question, wanted: ['frontier'] });
    const resampling = bootstrapSettingsSchema.parse({ replicates: REPLICATES });
    const bootstrap = await measure(() =>
      bootstrapAdvice(jobs, { ...question, ...answer, source, recipe }, resampling, {}),
    );
    const settings = comparisonSettingsSchema.parse({});
    const comparison = await measure(() =>
      compareModels(jobs, { source, options: recipe.options, settings }, {}),
    );
    const { candidates, recommended } = comparison.value;
    return {
      Cores: cores,
      [`${REPLICATES} refits and searches (s)`]: bootstrap.seconds,
      [`${REPLICATES} × one fit from the file (s)`]: (REPLICATES * fit.seconds) / cores,
      Warnings: bootstrap.value.warnings.map(({ code }) => code).join(', ') || 'none',
      [`Comparing ${candidates.length} models (s)`]: comparison.seconds,
      Recommended: candidates[recommended].label,
    };
  } finally {
    await jobs.close();
  }
}

export async function run() {
  if (!hasReferenceData) return console.log('\nThe bootstrap suite needs the reference data.');
  const folder = scratchFolder();
  try {
    const path = folder.write('simulated.csv', formatLongCsv(allstateLike()));
    printTable(
      'Bootstrap of a rank-2 CDM: 97,000 simulated choices over 2,700 sets (target 60 s)',
      [await measureOn(availableParallelism(), path)],
    );
  } finally {
    folder.remove();
  }
}

// Writes the fixtures of the latest model file format, from the simulated samples, with the shares
// that each gives. Once a format is released its fixtures are never written again.
import { mkdirSync, writeFileSync } from 'node:fs';
import type { ChoiceModel } from '#shared/families/index.ts';
import { MODEL_VERSION } from '#shared/models/family.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { applyScenario } from '#shared/population/scenario.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { fit, type FitOptions } from '#electron/library/index.ts';

const LATEST_RELEASED_VERSION: number = 1;
if (MODEL_VERSION <= LATEST_RELEASED_VERSION)
  throw new Error(`Format ${MODEL_VERSION} is released.`);

function fitSample(name: string, options: Partial<FitOptions>): Promise<ChoiceModel> {
  const path = projectPath('resources/samples', `${name}.csv`);
  return fit(path, { model: 'mnl', where: ['person<=20'], ...options });
}

const conjoint = { attributes: ['style', 'price'], noConstants: true, price: 'price' };
const products = [
  { name: 'Buds', values: { style: 'In-ear', price: 120 }, cost: 40, group: 'Buds' },
];
const models: Record<string, ChoiceModel> = {
  cases: applyScenario(await fitSample('commuters', { attributes: ['cost', 'minutes'] }), {
    absent: 'typical',
    edits: [{ attribute: 'cost', item: 'Bus', operation: '*=', value: 0.5 }],
  }),
  classes: applyScenario(await fitSample('headphones', { ...conjoint, classes: 2 }), { products }),
  mixed: applyScenario(
    await fitSample('headphones', { ...conjoint, random: ['price'], draws: 200 }),
    {
      products,
    },
  ),
};

const folder = projectPath(`test/fixtures/models/version-${MODEL_VERSION}`);
mkdirSync(folder, { recursive: true });
const shares = Object.entries(models).map(([name, model]) => {
  writeFileSync(`${folder}/${name}.json`, formatModelFile(model));
  return [name, predict(model, model.items).market.probabilities] as const;
});
writeFileSync(`${folder}/shares.json`, `${JSON.stringify(Object.fromEntries(shares), null, 2)}\n`);

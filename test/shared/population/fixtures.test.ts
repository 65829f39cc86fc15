import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseModelFile } from '#shared/models/model-file.ts';
import { predict } from '#shared/models/predict.ts';
import { projectPath } from '#electron/backend/paths.ts';

const textOf = (name) =>
  readFileSync(projectPath(`test/fixtures/models/version-2/${name}.json`), 'utf8');

// Users have files like these. If this fails, change the reader and never the fixture.
it.each(Object.entries<Record<string, number>>(JSON.parse(textOf('shares'))))(
  'the model file %s opens whole in version 2, and means what it meant',
  (name, shares) => {
    const model = parseModelFile(textOf(name), name);
    expect(model).toEqual(JSON.parse(textOf(name)));
    const expected = Object.entries(shares).map(([item, share]) => [
      item,
      expect.closeTo(share, 12),
    ]);
    expect(predict(model, model.items).market.probabilities).toEqual(Object.fromEntries(expected));
  },
);

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { formatModelFile } from '#shared/models/model-file.ts';
import { seededRandom } from '#shared/support/random.ts';
import { projectPath } from '#electron/backend/paths.ts';
import { choicewright, jsonOf, refusalOf } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';
import { randomModel } from '#test/support/random-models.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';

const fixture = (kind) => projectPath(`test/fixtures/models/version-1-${kind}.json`);

describe('experiments', () => {
  it.skipIf(!hasReferenceData)("prints Table 2 from the authors' models", async () => {
    const { stdout } = await choicewright([
      'experiments',
      referencePath('models'),
      '--only',
      'table2',
    ]);
    expect(stdout.replace(/ +/g, ' ').trim().split('\n').slice(1)).toEqual([
      'Model Problem Greedy Algorithm 1',
      'sfwork-cdm agreement 0.14 0.00',
      'sfwork-cdm disagreement 0.13 0.00',
      'sfwork-mnl agreement 0.03 0.00',
      'sfwork-mnl disagreement 0.00 0.00',
      'sfwork-nl agreement 0.00 0.00',
      'sfwork-nl disagreement 0.00 0.00',
    ]);
  });

  it('prints every figure, and says what it sampled and skipped', async () => {
    const folder = tempFolder();
    for (const kind of ['mnl', 'cdm']) {
      const model = randomModel(kind, seededRandom(1), { items: 13, segments: 2 });
      folder.write(`${kind}.json`, formatModelFile(model));
    }
    folder.write('tree.json', '[]');
    const { stdout, code } = await choicewright(['experiments', folder.root, '--sample', '1']);
    expect(code).toBe(0);
    expect(stdout.match(/^Figure \d/gm)).toEqual([4, 5, 6, 7].map((number) => `Figure ${number}`));
    expect(stdout).toContain('Sampled base sets: 1 of 78 for cdm and 1 of 78 for mnl.');
    expect(stdout).toContain('tree.json is not a model file');
    expect(stdout).toContain('table2 was not run');
  });

  it('prints JSON alone', async () => {
    const report = await jsonOf(['experiments', projectPath('test/fixtures/models')]);
    expect(report.studies.map(({ model, baseSets }) => [model, baseSets])).toEqual(
      ['cdm', 'eba', 'fitted', 'mnl', 'nl'].map((name) => [`version-1-${name}`, 3]),
    );
  });

  it('refuses a folder that is missing or holds no model, and an unknown experiment', async () => {
    const { root, path } = tempFolder();
    expect(await refusalOf(['experiments', path('none')])).toContain('no such file or folder');
    expect(await refusalOf(['experiments', root])).toContain('holds no model file');
    expect(await refusalOf(['experiments', root, '--only', 'figure9'])).toContain('"figure9"');
  });
});

describe('convert', () => {
  it('writes a model that predicts as the MNL does', async () => {
    const out = tempFolder().path('eba.json');
    const printed = await choicewright(['convert', fixture('mnl'), '--to', 'eba']);
    await choicewright(['convert', fixture('mnl'), '--to', 'eba', '--out', out]);
    expect(readFileSync(out, 'utf8')).toBe(printed.stdout);
    expect(JSON.parse(printed.stdout).kind).toBe('eba');
    const { segments } = await jsonOf(['predict', out, '--set', 'Car,Bus,Bike']);
    expect(segments[0].probabilities.Bus).toBeCloseTo(0.6, 12);
  });

  it('refuses a model that is not an MNL', async () => {
    expect(await refusalOf(['convert', fixture('nl'), '--to', 'cdm'])).toContain(
      'Only a multinomial logit',
    );
  });
});

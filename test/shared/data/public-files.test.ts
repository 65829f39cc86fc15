// The counts and log-likelihoods are those published with the files, computed with SciPy.
import { describe, expect, test } from 'vitest';
import { readTable } from '#electron/files/read-table.ts';
import { interpret } from '#shared/data/interpret.ts';
import type { DataOptions } from '#shared/data/options.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { hasReferenceData, referencePath } from '../../support/reference-data.ts';

const available = ['TRAIN_AV', 'SM_AV', 'CAR_AV'].map((column, index) => ({
  code: String(index + 1),
  column,
}));
const where = (column: string, ...values: string[]) => [{ column, test: 'is' as const, values }];

const files: [string, DataOptions, counts: number[], logLikelihood: number][] = [
  ['MTCwork.csv.gz', {}, [5029, 6, 12], -4132.916],
  ['ModeCanada.csv', {}, [4324, 4, 6], -4032.567],
  ['TravelMode.csv', {}, [210, 4, 1], -283.759],
  ['BES2015.csv', {}, [890, 4, 1], -1088.632],
  ['BES2015.csv', { weight: 'wt_combined_main' }, [890, 4, 1], -1077.809],
  ['swissmetro.dat', { available }, [10_719, 3, 2], -9470.246],
  ['swissmetro.dat', { available, filters: where('PURPOSE', '1', '3') }, [6768, 3, 2], -5864.998],
  ['apollo_modeChoiceData.csv', {}, [8000, 4, 11], -7850.53],
  ['apollo_modeChoiceData.csv', { filters: where('SP', '1') }, [7000, 4], -6706.938],
  ['fishing_data_r.csv', {}, [1182, 4, 1], -1497.723],
  ['SFshop.csv', {}, [3157, 8, 10], -4962.19],
  ['SFshop_data_final.csv', {}, [3157, 8, 10], -4962.19],
  ['general-stochastic-consistency.csv', {}, [120, 3, 4], -85.161],
  ['celebrities.tab', {}, [8424, 9, 36], -5349.756],
  ['netflix.soc', {}, [588 * 3, 4], -1746.75],
  ['cities.soi', {}, [392 * 5, 36], -1886.009],
  ['ED-00001-00000002.soi', { ranks: 'first' }, [29_988, 9, 1], -57575.664],
];

describe.skipIf(!hasReferenceData)('public files', () => {
  test.each(files)('%s with %j', async (name, options, counts, logLikelihood) => {
    const { data, profile } = interpret(await readTable(referencePath(`files/${name}`)), options);
    const found = [profile.observations, profile.items.length, profile.choiceSets];
    expect(found.slice(0, counts.length)).toEqual(counts);
    const { fit } = await fitModel(data, { kind: 'mnl', ridge: 0 });
    expect(Math.abs(fit.logLikelihood - logLikelihood)).toBeLessThan(
      name === 'netflix.soc' ? 0.05 : 0.001,
    );
  });

  test("Swissmetro's codes are asked about, and its nine unknown choices are shown", async () => {
    const table = await readTable(referencePath('files/swissmetro.dat'));
    expect(() => interpret(table)).toThrow('Which option does each code stand for?');
    const { items, account } = interpret(table, { available }).profile;
    expect(items).toEqual(['TRAIN', 'SM', 'CAR']);
    expect(account[1]).toMatchObject({ kind: 'no-choice', count: 9 });
  });

  test('Swissmetro reaches its published fit through computed columns', async () => {
    const compute = [
      { name: 'time', expression: 'TT / 100' },
      { name: 'cost', expression: 'CO / 100 * (GA == 0 or option == "CAR")' },
    ];
    const attributes = ['time', 'cost'];
    const table = await readTable(referencePath('files/swissmetro.dat'));
    const { data } = interpret(
      table,
      { available, compute, filters: where('PURPOSE', '1', '3') },
      { attributes },
    );
    const { fit } = await fitModel(data, { kind: 'mnl', ridge: 0, attributes });
    expect(fit.logLikelihood).toBeCloseTo(-5331.252, 3);
  });

  test('SFWork splits into the segments of the paper', async () => {
    const table = await readTable(referencePath('sfwork.csv'));
    const { segments } = interpret(table, { segments: [{ column: 'corredis' }] }).profile;
    expect(segments).toMatchObject([
      { name: '0', observations: 4231 },
      { name: '1', observations: 798 },
    ]);
  });
});

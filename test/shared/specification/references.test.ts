// The expected figures are mlogit's, and come with the data.
import { describe, expect, test } from 'vitest';
import { dataOptionsSchema } from '#shared/data/options.ts';
import { fitModel } from '#shared/fitting/fit.ts';
import { loadChoices } from '#electron/worker/source.ts';
import { estimateOf } from '#test/support/fitting.ts';
import { hasReferenceData, referencePath } from '#test/support/reference-data.ts';
import {
  dataOptionsOfReference,
  referenceMnls,
  referenceNesteds,
  settingsOfReference,
} from '#test/support/reference-fits.ts';

const expectWithin = (actual: number | null | undefined, expected: number, error: number) =>
  // The reference has five significant digits.
  expect(Math.abs(actual - expected)).toBeLessThan(0.01 * error + 5e-5 * Math.abs(expected));

describe.skipIf(!hasReferenceData)('the MNLs and nested logits of the references', () => {
  const references = [...referenceMnls, ...referenceNesteds];
  test('are all here', () => expect(references).toHaveLength(11));

  test.each(references)('$name', async (reference) => {
    const settings = settingsOfReference(reference);
    const { data } = await loadChoices(
      { path: referencePath(reference.file), name: reference.file, fileOptions: {} },
      dataOptionsSchema.parse(dataOptionsOfReference(reference)),
      settings,
    );
    const model = await fitModel(data, settings);
    const [segment] = model.fit.segments;
    expect(segment.observations).toBe(reference.observations);
    expect(Math.abs(segment.logLikelihood - reference.logLikelihood)).toBeLessThan(0.001);
    const estimated = segment.estimates.filter(({ status }) => status !== 'reference');
    expect(estimated.map(({ name }) => name).sort()).toEqual(
      Object.keys(reference.estimates).sort(),
    );
    expect(segment.parameters).toBe(estimated.length);
    for (const [name, [value, error]] of Object.entries(reference.estimates)) {
      const estimate = estimateOf(model, name);
      expectWithin(estimate.value, value, error);
      expectWithin(estimate.standardError, error, error);
      const robust = (reference.clusteredErrors ?? reference.robustErrors)[name];
      expectWithin(estimate.robustStandardError, robust, robust);
    }
    const worths = segment.willingnessToPay ?? [];
    expect(worths.map(({ name }) => name).sort()).toEqual(Object.keys(reference.wtp ?? {}).sort());
    for (const { name, value, standardError, robustStandardError } of worths) {
      const [[expected, error], [, clustered]] = [
        reference.wtp[name],
        reference.wtpClustered[name],
      ];
      expectWithin(value, expected, error);
      expectWithin(standardError, error, error);
      expectWithin(robustStandardError, clustered, clustered);
    }
  });
});

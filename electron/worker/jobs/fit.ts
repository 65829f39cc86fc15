import type { FitRecipe, ProfiledData } from '#shared/api/records.ts';
import { fitModel, type FittedModel } from '#shared/fitting/fit.ts';
import type { Report } from '../messages.ts';
import { loadChoices, pack, type PackedTable, type Source } from '../source.ts';
import { tensorflowSearch } from '../tensorflow/index.ts';

interface Input extends FitRecipe {
  source: Source;
  /** Whether to send the rows back for storing. */
  keep: boolean;
  /** The most seeded starts to try. */
  starts?: number;
}

interface Output {
  model: FittedModel;
  reading: ProfiledData;
  packed: PackedTable | null;
}

export async function run(input: Input, report: Report): Promise<Output> {
  const { source, settings, keep, starts } = input;
  const { table, data, ...reading } = await loadChoices(
    source,
    input.options,
    settings.attributes,
    report,
  );
  const model = await fitModel(data, settings, {
    search: tensorflowSearch,
    starts,
    onProgress: report,
  });
  // Rows that were left out in reading are part of what the fit rests on.
  const diagnosed = new Set(model.fit.warnings.map(({ code }) => code));
  model.fit.warnings.unshift(
    ...reading.profile.warnings.filter(({ code }) => !diagnosed.has(code)),
  );
  return { model, reading, packed: keep ? pack(table) : null };
}

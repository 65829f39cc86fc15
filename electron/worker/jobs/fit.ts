import type { FitRecipe, ProfiledData } from '#shared/api/records.ts';
import type { BackendChoice } from '#shared/api/tensorflow.ts';
import { membersOf } from '#shared/fitting/classes/memberships.ts';
import { traitsOf } from '#shared/fitting/classes/traits.ts';
import { fitModel, type FittedModel } from '#shared/fitting/fit.ts';
import { hireCrew } from '../crew/index.ts';
import type { Report } from '../report.ts';
import type { PackedTable, Source } from '#electron/files/sources.ts';
import { loadChoices, pack } from '../source.ts';
import { nativeFolderFor } from '../tensorflow/choice.ts';
import { tensorflowSearch } from '../tensorflow/index.ts';

interface Input extends FitRecipe {
  source: Source;
  /** Whether to send the rows back for storing. */
  keep: boolean;
  /** The most seeded starts to try. */
  starts?: number;
  backend?: BackendChoice;
}

interface Output {
  model: FittedModel;
  reading: ProfiledData;
  packed: PackedTable | null;
}

/** Reports 'native' before native code runs, so that a crash can be traced to it. */
export async function run(input: Input, report: Report<'native'>): Promise<Output> {
  const { source, settings, keep, starts } = input;
  const { table, data, origin, ...reading } = await loadChoices(
    source,
    input.options,
    settings,
    report,
  );
  const model = await fitModel(data, settings, {
    search(request) {
      const nativeFolder = nativeFolderFor(input.backend ?? 'wasm', request);
      if (nativeFolder) report({ stage: 'Searching', fraction: null, partial: 'native' });
      return tensorflowSearch(request, nativeFolder);
    },
    starts,
    // The native library belongs to one thread, and `auto` may pick it for the paper's method.
    hire: (plan) =>
      input.backend === 'native' || settings.method === 'paper'
        ? undefined
        : hireCrew(plan, starts),
    onProgress: report,
  });
  if (model.fit.classes) {
    const traits = traitsOf(
      { ...reading, origin },
      await membersOf({ data, origin }, settings, model),
    );
    model.fit.segments.forEach((segment, index) => {
      // A class that is not identified has no people to describe.
      if (traits[index] && segment.shareStandardError !== null) segment.traits = traits[index];
    });
  }
  // Rows that were left out in reading are part of what the fit rests on.
  const diagnosed = new Set(model.fit.warnings.map(({ code }) => code));
  model.fit.warnings.unshift(
    ...reading.profile.warnings.filter(({ code }) => !diagnosed.has(code)),
  );
  return { model, reading, packed: keep ? pack(table) : null };
}

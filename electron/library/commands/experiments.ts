import { readdirSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { experimentNames, type NamedModel } from '#shared/experiments/designs.ts';
import { runExperiments, type ExperimentReport, type Laboratory } from '#shared/experiments/run.ts';
import type { Result } from '#shared/optimization/result.ts';
import { InputError, type Warning } from '#shared/support/errors.ts';
import { listNames, quote } from '#shared/support/text.ts';
import { isRecord } from '#shared/support/validation.ts';
import { onFile } from '#electron/backend/files.ts';
import { loadModel, type ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { shown } from '../settings/check.ts';
import { choice, listOf, number, toggle } from '../settings/kinds.ts';
import { SettingError, type OptionsOf } from '../settings/setting.ts';

const defaults = { minutes: 3, timeLimit: 20, seed: 1 };

const settings = {
  only: listOf(
    choice('names', `some of ${experimentNames.join(', ')}`, experimentNames, {
      fromText: knownExperiment,
    }),
  ),
  minutes: number('number', 'sample base sets for about this long', 'positive', {
    shownDefault: defaults.minutes,
    conflicts: ['sample', 'full'],
  }),
  sample: number('number', 'take this many base sets, repeatably', 'positiveCount'),
  full: toggle('take every base set, which may take hours', { conflicts: ['sample'] }),
  timeLimit: number('seconds', 'for a solver on one problem', 'positive', {
    shownDefault: defaults.timeLimit,
  }),
  seed: number('number', 'picks the samples', 'integer', { shownDefault: defaults.seed }),
};
export type ExperimentsOptions = OptionsOf<typeof settings> & Controls;

type Models = string | Readonly<Record<string, ModelInput>>;

/**
 * Reruns the experiments of Tomlinson and Benson (2020) on some models, on every core.
 *
 * @param models - A folder of model files, or models by name.
 * @param options - Which experiments, and how many base sets. After `signal` is aborted, the
 *   report holds what had finished, and says `cancelled`.
 * @example
 * const { studies } = await experiments({ commuters: model }, { sample: 10 });
 */
export function experiments(
  models: Models,
  options?: ExperimentsOptions,
): Promise<ExperimentReport> {
  return call(experimentsCommand, models, options);
}

/** @internal */
export const experimentsCommand = command(
  'experiments',
  settings,
  async (input: Models, given, work) => {
    const {
      only = experimentNames,
      minutes,
      sample = Infinity,
      ...rest
    } = { ...defaults, ...given };
    if (only.length === 0)
      throw new SettingError((spell) => `${spell('only')} needs at least one name.`);
    const { models, skipped } = typeof input === 'string' ? readFolder(input) : byName(input);
    const report = await runExperiments(
      models,
      {
        experiments: experimentNames.filter((name) => only.includes(name)),
        seconds: rest.full || sample < Infinity ? Infinity : 60 * minutes,
        sample,
        timeLimit: rest.timeLimit,
        seed: rest.seed,
      },
      laboratoryOf(work),
    );
    return { result: { ...report, warnings: [...skipped, ...report.warnings] } };
  },
);

function knownExperiment(name: string): string {
  if (experimentNames.some((known) => known === name)) return name;
  throw new InputError(
    'bad-setting',
    `There is no experiment called ${quote(name)}. They are ${listNames(experimentNames)}.`,
  );
}

function laboratoryOf({ jobs, task }: Work): Laboratory {
  return {
    processes: jobs.cores,
    report: task.onUpdate,
    async solve(model, posed) {
      const results: Result[] = [];
      await jobs.run(
        'solveMany',
        { model, first: 0, posed },
        { signal: task.signal, onUpdate: ({ partial }) => partial && results.push(partial.result) },
      );
      return results;
    },
  };
}

interface Found {
  models: NamedModel[];
  skipped: Warning[];
}

function byName(input: Exclude<Models, string>): Found {
  if (!isRecord(input) || Object.keys(input).length === 0) {
    throw new InputError(
      'bad-value',
      `The models must be a folder's path, or an object of models by name, not ${shown(input)}.`,
    );
  }
  const models = Object.entries(input).map(([name, model]) => ({ name, model: loadModel(model) }));
  return { models, skipped: [] };
}

/** A folder may hold other JSON files, such as trees and aspects, so those are only reported. */
function readFolder(folder: string): Found {
  const files = onFile(`list the folder ${folder}`, () => readdirSync(folder));
  const models: NamedModel[] = [];
  const skipped: Warning[] = [];
  for (const file of files.filter((name) => extname(name).toLowerCase() === '.json').sort()) {
    try {
      models.push({ name: parse(file).name, model: loadModel(join(folder, file)) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push({ code: 'file-skipped', message: error.message });
    }
  }
  if (models.length > 0) return { models, skipped };
  throw new InputError(
    'not-found',
    `${folder} holds no model file (*.json). ${skipped[0]?.message ?? ''}`.trim(),
  );
}

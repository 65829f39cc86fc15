import { constants } from 'node:buffer';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parseBases } from '#shared/advice/item-files.ts';
import { Cancelled } from '#shared/api/failure.ts';
import { longCsvPieces } from '#shared/evidence/simulation/long-csv.ts';
import {
  drawsOnCases,
  simulate as drawChoices,
  simulationSettingsSchema,
} from '#shared/evidence/simulation/simulate.ts';
import { validate } from '#shared/support/validation.ts';
import { checkWritable, readText, writeFileWhole } from '#electron/backend/files.ts';
import { loadModel, type ModelInput } from '../inputs/model.ts';
import { call } from '../running/call.ts';
import { command, type Work } from '../running/command.ts';
import type { Controls } from '../running/controls.ts';
import { number, path, pathOr } from '../settings/kinds.ts';
import { SettingError, type OptionsOf, type Setting } from '../settings/setting.ts';

/** So many are drawn in less time than a job process takes to start. */
const MOST_DRAWN_HERE = 20_000;

const onCases = {
  code: 'holds-cases',
  message:
    "The choices are simulated, but their sets and attribute values are those of the model's cases. Keep the file as private as your data.",
};
const atMeans = {
  code: 'at-means',
  message:
    "The model's cases are not used here. Each option stands at the segment's mean values, and no attributes are written.",
};

const defaults = simulationSettingsSchema.parse({});
const needs: Setting['needs'] = {
  company: () => 'on random sets',
  isMet: ({ sets = 'random' }) => sets === 'random',
};

const settings = {
  out: path('write the CSV there instead of printing it'),
  choices: number('number', 'in all', 'positiveCount', { shownDefault: defaults.choices }),
  sets: pathOr<readonly (readonly string[])[]>(
    'seen, random or an array of sets',
    'seen, random, or a CSV with one set a line',
    { placeholder: 'source' },
  ),
  minSize: number('number', 'of a random set (default: 2)', 'positiveCount', { needs }),
  maxSize: number('number', 'of a random set (default: 6)', 'positiveCount', { needs }),
  choicesPerPerson: number('number', 'adds a person column', 'positiveCount'),
  seed: number('number', 'for the draws', 'integer', { shownDefault: defaults.seed }),
};
export type SimulateOptions = OptionsOf<typeof settings> & Controls;

export interface Simulation {
  /** Where `out` was given. */
  file?: string;
  /** The data, where `out` was not given. */
  csv?: string;
  observations: number;
  rows: number;
  segments: { name: string; observations: number }[];
  seed: number;
}

/**
 * Draws a dataset from a model, as a CSV with a row for each offered option.
 *
 * @param model - A model, or a model file's path.
 * @param options - How many `choices`, from which `sets`. Without `out`, the result holds the `csv`.
 * @example
 * await simulate(model, { choices: 5000, out: 'simulated.csv' });
 * const again = await fit('simulated.csv', { model: 'mnl', segmentBy: ['segment'] });
 */
export async function simulate(model: ModelInput, options?: SimulateOptions): Promise<Simulation> {
  let csv = '';
  const result = await call(simulateCommand, model, options, (piece) => {
    if (csv.length + piece.length > constants.MAX_STRING_LENGTH) {
      throw new SettingError(
        (spell) => `The data is too long for a string. Give ${spell('out')}.`,
        {
          code: 'too-large',
        },
      );
    }
    csv += piece;
  });
  return result.file === undefined ? { ...result, csv } : result;
}

/** @internal */
export const simulateCommand = command(
  'simulate',
  settings,
  async (input: ModelInput, { out, sets, ...given }, { jobs, task, emit, warn }: Work<string>) => {
    if (out !== undefined) checkWritable(out);
    const model = loadModel(input);
    const isFile = typeof sets === 'string' && sets !== 'seen' && sets !== 'random';
    const fields = {
      ...given,
      sets: isFile ? parseBases(readText(sets), sets, model.items) : sets,
    };
    const settings = validate(simulationSettingsSchema, fields, 'The simulation');
    const { choices: observations, seed } = settings;

    if (model.cases) warn(drawsOnCases(model, settings) ? onCases : atMeans);
    task.onUpdate({ stage: 'Drawing choices', fraction: null });
    const data =
      observations <= MOST_DRAWN_HERE
        ? drawChoices(model, settings)
        : await jobs.run('simulate', { model, settings }, task);

    const pieces: Buffer[] = [];
    for (const piece of longCsvPieces(data)) {
      await nextTurn();
      if (task.signal.aborted) throw new Cancelled();
      if (out === undefined) emit(piece);
      else pieces.push(Buffer.from(piece));
    }
    if (out !== undefined) writeFileWhole(out, Buffer.concat(pieces));

    const segments = data.segments.map((name) => ({ name, observations: 0 }));
    for (const segment of data.segment) segments[segment].observations++;
    const result: Simulation = {
      file: out,
      observations,
      rows: data.offered.length,
      segments,
      seed,
    };
    return { result };
  },
);

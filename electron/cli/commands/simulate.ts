import type { Command } from 'commander';
import { InputError } from '#shared/support/errors.ts';
import { parseBases } from '#shared/advice/item-files.ts';
import { longCsvPieces } from '#shared/evidence/simulation/long-csv.ts';
import {
  simulate,
  simulationSettingsSchema,
  type SimulationSettings,
} from '#shared/evidence/simulation/simulate.ts';
import { countOf } from '#shared/support/text.ts';
import { validate } from '#shared/support/validation.ts';
import { checkWritable, readText, writeFileWhole } from '#electron/backend/files.ts';
import { numberOption } from '../flags/numbers.ts';
import { readModel } from '../inputs.ts';
import { print, printJson } from '../output/print.ts';

interface Flags extends Omit<SimulationSettings, 'sets'> {
  sets?: string;
  out?: string;
  json?: boolean;
}

const defaults = simulationSettingsSchema.parse({});

export function define(command: Command): void {
  command
    .description('draw a dataset from a model')
    .argument('<model>', 'the model file')
    .option('--out <file>', 'write the CSV there instead of printing it')
    .addOption(
      numberOption('--choices <number>', 'in all', 'positiveCount').default(defaults.choices),
    )
    .option('--sets <source>', 'seen, random, or a CSV with one set a line')
    .addOption(numberOption('--min-size <number>', 'of a random set (default: 2)', 'positiveCount'))
    .addOption(numberOption('--max-size <number>', 'of a random set (default: 6)', 'positiveCount'))
    .addOption(
      numberOption('--choices-per-person <number>', 'adds a person column', 'positiveCount'),
    )
    .addOption(numberOption('--seed <number>', 'for the draws', 'integer').default(defaults.seed))
    .option('--json', 'with --out: print what was written as JSON')
    .action(writeSimulation);
}

function writeSimulation(path: string, { out, json, sets, ...flags }: Flags): void {
  if (json && out === undefined)
    throw new InputError('bad-flag', '--json needs --out FILE for the data.');
  if (out !== undefined) checkWritable(out);
  const model = readModel(path);
  const named = sets === undefined || sets === 'seen' || sets === 'random';
  const given = { ...flags, sets: named ? sets : parseBases(readText(sets), sets, model.items) };
  const settings = validate(simulationSettingsSchema, given, 'The simulation');
  const data = simulate(model, settings);

  if (out === undefined) {
    for (const piece of longCsvPieces(data)) process.stdout.write(piece);
    return;
  }
  writeFileWhole(
    out,
    Buffer.concat(Array.from(longCsvPieces(data), (piece) => Buffer.from(piece))),
  );
  const segments = data.segments.map((name) => ({ name, observations: 0 }));
  for (const segment of data.segment) segments[segment].observations++;
  const { choices: observations, seed } = settings;
  if (json)
    return printJson({ file: out, observations, rows: data.offered.length, segments, seed });
  print(
    `Wrote ${countOf(observations, 'simulated choice')} of ${countOf(segments.length, 'segment')} to ${out}.`,
    'Read it with --segment-by segment' + (data.person ? ' --person person.' : '.'),
  );
}

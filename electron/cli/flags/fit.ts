// The flags that say which model to fit, for every command that fits one.
import type { Command } from 'commander';
import { DEFAULT_RIDGE, fitSettingsSchema, type FitSettings } from '#shared/fitting/settings.ts';
import { modelKinds, type ModelKind } from '#shared/families/index.ts';
import { parseAspectsFile, parseTreeFile } from '#shared/models/structure-files.ts';
import { validate } from '#shared/support/validation.ts';
import { readText } from '#electron/backend/files.ts';
import { parseList } from './lists.ts';
import { numberIn, numberOption } from './numbers.ts';
import { choiceOption } from './options.ts';

export interface StructureFlags {
  tree?: string;
  aspects?: string;
  attributes?: string;
}

export interface FitFlags
  extends StructureFlags, Partial<Omit<FitSettings, keyof StructureFlags | 'kind'>> {
  model: ModelKind;
}

export function parseRank(text: string): FitSettings['rank'] {
  return text === 'full' ? text : numberIn('positiveCount', text);
}

export function addStructureFlags(command: Command): Command {
  return command
    .option('--tree <file>', 'nl: the nests, as JSON')
    .option('--aspects <file>', "eba: each item's aspects, as JSON")
    .option('--attributes <columns>', 'columns to put in the utility, such as price');
}

export function addFitFlags(command: Command): Command {
  command
    .addOption(choiceOption('--model <kind>', 'the model', modelKinds).makeOptionMandatory())
    .option('--rank <number>', 'cdm: the rank of the pulls, or full (default: 2)', parseRank)
    .addOption(
      numberOption(
        '--ridge <number>',
        `the penalty; 0 for none (default: ${DEFAULT_RIDGE}, or less in small units)`,
        'nonNegative',
      ),
    );
  return addStructureFlags(command);
}

export function structureOf({
  tree,
  aspects,
  attributes = '',
}: StructureFlags): Pick<FitSettings, keyof StructureFlags> {
  return {
    tree: tree === undefined ? undefined : parseTreeFile(readText(tree), tree),
    aspects: aspects === undefined ? undefined : parseAspectsFile(readText(aspects), aspects),
    attributes: parseList(attributes, '--attributes'),
  };
}

export function fitSettingsOf(flags: FitFlags): FitSettings {
  return validate(
    fitSettingsSchema,
    { ...flags, kind: flags.model, ...structureOf(flags) },
    'The fit',
  );
}

import type { Command } from 'commander';
import { convertModel } from '#shared/models/convert.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import { modelKinds, type ModelKind } from '#shared/families/index.ts';
import { writeFileWhole } from '#electron/backend/files.ts';
import { choiceOption } from '../flags/options.ts';
import { readModel } from '../inputs.ts';
import { printNote } from '../output/print.ts';

export function define(command: Command): void {
  command
    .description('write an MNL as another kind of model with the same probabilities')
    .argument('<model>', 'the model file of an MNL')
    .addOption(choiceOption('--to <kind>', 'the new kind', modelKinds).makeOptionMandatory())
    .option('--out <file>', 'write the model there, not to standard output')
    .action(convert);
}

function convert(path: string, { to, out }: { to: ModelKind; out?: string }): void {
  const text = formatModelFile(convertModel(readModel(path), to));
  if (out === undefined) {
    process.stdout.write(text);
    return;
  }
  writeFileWhole(out, text);
  printNote(`Wrote ${out}.`);
}

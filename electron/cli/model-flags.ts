import type { Command } from 'commander';
import { InputError } from '#shared/errors.ts';
import { withAttributeValue } from '#shared/models/attributes.ts';
import type { ChoiceModel } from '#shared/models/model.ts';
import { quote } from '#shared/text.ts';
import { readModel } from './inputs.ts';

export interface ModelFlags {
  at?: string[];
}

export function addModelArgument(command: Command): Command {
  return command
    .argument('<model>', 'the model file')
    .option(
      '--at <item:attribute=value>',
      "use this value in place of each segment's mean, as in Bus:cost=1.5 (repeatable)",
      (text, earlier: string[] = []) => [...earlier, text],
    );
}

export function modelOf(path: string, { at = [] }: ModelFlags): ChoiceModel {
  return at.reduce((model, text) => {
    const [, item, attribute, value] = /^(.+):([^:]+)=([^=]+)$/s.exec(text) ?? [];
    if (!Number.isFinite(Number(value))) {
      throw new InputError(`--at takes ITEM:ATTRIBUTE=NUMBER, not ${quote(text)}.`);
    }
    return withAttributeValue(model, { item, attribute, value: Number(value) });
  }, readModel(path));
}

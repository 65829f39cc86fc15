import type { Command } from 'commander';
import { InputError } from '#shared/support/errors.ts';
import { withAttributeValue } from '#shared/models/attributes.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { quote } from '#shared/support/text.ts';
import { readModel } from '../inputs.ts';
import { typedNumber } from './numbers.ts';
import { repeatedOption } from './options.ts';

export interface ModelFlags {
  at?: string[];
}

export function addModelArgument(command: Command): Command {
  return command
    .argument('<model>', 'the model file')
    .addOption(
      repeatedOption(
        '--at <item:attribute=value>',
        "use this value in place of each segment's mean, as in Bus:cost=1.5",
      ),
    );
}

export function modelOf(path: string, { at = [] }: ModelFlags): ChoiceModel {
  return at.reduce((model, text) => {
    const [, item, attribute, typed = ''] = /^(.+):([^:]+)=([^=]+)$/s.exec(text) ?? [];
    const value = typedNumber(typed);
    if (Number.isNaN(value)) {
      throw new InputError('bad-flag', `--at takes ITEM:ATTRIBUTE=NUMBER, not ${quote(text)}.`);
    }
    return withAttributeValue(model, { item, attribute, value });
  }, readModel(path));
}

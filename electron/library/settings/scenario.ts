// What is changed in a model before it is asked: for predict, optimize and sweep.
import type { ChoiceModel } from '#shared/families/index.ts';
import { withAttributeValue } from '#shared/models/attributes.ts';
import { loadModel, type ModelInput } from '../inputs/model.ts';
import { repeated, text } from './kinds.ts';
import type { OptionsOf } from './setting.ts';
import { typedNumber, wrongForm } from './text-forms.ts';

export const scenarioSettings = {
  at: repeated(
    text(
      'item:attribute=value',
      "use this value in place of each segment's mean, as in Bus:cost=1.5",
    ),
  ),
};

export function scenarioOf(
  input: ModelInput,
  { at = [] }: OptionsOf<typeof scenarioSettings>,
): ChoiceModel {
  return at.reduce((model, change) => {
    const [, item, attribute, typed = ''] = /^(.+):([^:]+)=([^=]+)$/s.exec(change) ?? [];
    const value = typedNumber(typed);
    if (Number.isNaN(value)) throw wrongForm('at', 'ITEM:ATTRIBUTE=NUMBER', change);
    return withAttributeValue(model, { item, attribute, value });
  }, loadModel(input));
}

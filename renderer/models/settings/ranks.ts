// A CDM's rank as the text that a select holds.
import type { FitSettings } from '#shared/fitting/settings.ts';
import { optionsOf, type Option } from '../../common/options.ts';

export const rankOptions: Option[] = [
  ...optionsOf([1, 2, 3, 4, 5, 6, 8, 10, 15, 20].map(String)),
  { value: 'full', label: 'Full' },
];

export function rankOf(text: string): FitSettings['rank'] {
  return text === 'full' ? text : Number(text);
}

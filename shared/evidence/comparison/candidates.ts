// The models that a comparison tries.
import { InputError, type Warning } from '../../support/errors.ts';
import { modelKinds, type ModelKind } from '../../families/index.ts';
import { countOf } from '../../support/text.ts';
import { MAX_CDM_ITEMS } from '../../families/cdm/fitting/estimator.ts';
import {
  fitSettingsSchema,
  type FitSettings,
  type SettledFitSettings,
} from '#shared/fitting/settings.ts';
import { MAX_INFORMATION } from '../../estimation/statistics/identification.ts';
import type { ComparisonSettings } from './comparison.ts';

export interface Candidate {
  label: string;
  settings: SettledFitSettings;
}

interface Variant extends Partial<FitSettings> {
  label: string;
}

/** A kind's variants for so many items, or what the settings lack for it. */
const variants: Record<
  ModelKind,
  (settings: ComparisonSettings, items: number) => Variant[] | string
> = {
  mnl: ({ attributes }) => [{ label: 'MNL', attributes }],
  cdm(settings, items) {
    const { attributes, kinds } = settings;
    const ranks = settings.ranks.map((rank) => (rank === 'full' || rank >= items ? 'full' : rank));
    const isFeasible = (rank: FitSettings['rank']): boolean =>
      rank === 'full' ? canTestFullCdm(settings, items) : items <= MAX_CDM_ITEMS;
    // A CDM that was asked for by name is tried whatever its size.
    return [...new Set(ranks)]
      .filter((rank) => kinds !== undefined || isFeasible(rank))
      .map((rank) => ({
        label: rank === 'full' ? 'Full CDM' : `Rank-${rank} CDM`,
        rank,
        attributes,
      }));
  },
  nl: ({ attributes, tree }) =>
    tree ? [{ label: 'Nested logit', tree, attributes }] : 'A nested logit needs a tree.',
  eba: ({ aspects }) =>
    aspects
      ? [{ label: 'EBA', aspects }]
      : 'Elimination by aspects needs the aspects of each item.',
};

export function candidatesOf(
  settings: ComparisonSettings,
  items: number,
  ridges: number[],
): Candidate[] {
  return [...new Set(settings.kinds ?? modelKinds)].flatMap((kind) => {
    const found = variants[kind](settings, items);
    if (typeof found === 'string') {
      if (settings.kinds)
        throw new InputError('bad-setting', `${found} Give that, or leave the model out.`);
      return [];
    }
    return found.flatMap(({ label, ...variant }) =>
      [...new Set(ridges)].map((ridge) => ({
        label,
        settings: { ...fitSettingsSchema.parse({ ...variant, kind, seed: settings.seed }), ridge },
      })),
    );
  });
}

/** Whether a full CDM is small enough for its identified parameters to be counted. */
export function canTestFullCdm({ attributes }: ComparisonSettings, items: number): boolean {
  return items * (items + 1) + attributes.length <= MAX_INFORMATION.parameters;
}

export function sizeWarnings(settings: ComparisonSettings, items: number): Warning[] {
  if (canTestFullCdm(settings, items)) return [];
  const message = `With ${countOf(items, 'item')} a full CDM is too large to test for context effects, and is compared only if the models are named.`;
  return [{ code: 'too-many-items', message }];
}

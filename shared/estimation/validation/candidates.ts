// The models that a comparison tries.
import { InputError } from '../../errors.ts';
import { modelKinds, type ModelKind } from '../../models/model.ts';
import { fitSettingsSchema, type FitSettings } from '../settings.ts';
import type { ComparisonSettings } from './comparison.ts';

export interface Candidate {
  label: string;
  settings: FitSettings;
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
  cdm: ({ attributes, ranks }, items) =>
    [...new Set(ranks.map((rank) => (rank === 'full' || rank >= items ? 'full' : rank)))].map(
      (rank) => ({ label: rank === 'full' ? 'Full CDM' : `Rank-${rank} CDM`, rank, attributes }),
    ),
  nl: ({ attributes, tree }) =>
    tree ? [{ label: 'Nested logit', tree, attributes }] : 'A nested logit needs a tree.',
  eba: ({ aspects }) =>
    aspects
      ? [{ label: 'EBA', aspects }]
      : 'Elimination by aspects needs the aspects of each item.',
};

export function candidatesOf(settings: ComparisonSettings, items: number): Candidate[] {
  const ridges = [...new Set(settings.ridges)];
  return [...new Set(settings.kinds ?? modelKinds)].flatMap((kind) => {
    const found = variants[kind](settings, items);
    if (typeof found === 'string') {
      if (settings.kinds) throw new InputError(`${found} Give that, or leave the model out.`);
      return [];
    }
    return found.flatMap(({ label, ...variant }) =>
      ridges.map((ridge) => ({
        label,
        settings: fitSettingsSchema.parse({ ...variant, kind, ridge, seed: settings.seed }),
      })),
    );
  });
}

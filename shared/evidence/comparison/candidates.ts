// The models that a comparison tries.
import { hasRepeats, type ChoiceData } from '../../data/choices.ts';
import { specificationOf } from '../../specification/specification.ts';
import { randomColumnsOf } from '../../models/structure.ts';
import { DEFAULT_KIND, families, modelKinds, takes, type ModelKind } from '../../families/index.ts';
import { fitSettingsSchema, type SettledFitSettings } from '../../fitting/settings.ts';
import { InputError } from '../../support/errors.ts';
import { capitalise } from '../../support/text.ts';
import type { ComparisonSettings } from './comparison.ts';

export interface Candidate {
  label: string;
  settings: SettledFitSettings;
}

export async function candidatesOf(
  settings: ComparisonSettings,
  data: ChoiceData,
  ridges: number[],
): Promise<Candidate[]> {
  const { kinds, seed } = settings;
  const isNamed = kinds !== undefined;
  const itemCount = data.items.length;
  const candidatesFor = async (kind: ModelKind): Promise<Candidate[]> => {
    const family = families[kind];
    const estimator = await family.loadEstimator();
    if (!isNamed && !estimator.takesRepeats && hasRepeats(data)) return [];
    const variants = estimator.variants?.({ ...settings, itemCount, isNamed }) ?? [
      { label: capitalise(family.shortLabel) },
    ];
    if (typeof variants === 'string') {
      if (!isNamed) return [];
      throw new InputError('bad-setting', `${variants} Give that, or leave the model out.`);
    }
    const taken = Object.fromEntries(
      Object.entries(settings).filter(([name]) => family.takes.some((own) => own === name)),
    );
    const terms = takes(kind, 'attributes') ? specificationOf(settings) : {};
    return variants.flatMap(({ label, ...variant }) =>
      [...new Set(ridges)].map((ridge) => ({
        label,
        settings: {
          ...fitSettingsSchema.parse({ ...taken, ...terms, ...variant, kind, seed }),
          ridge,
        },
      })),
    );
  };
  // A question about people's differences is not also one about context.
  const asksOfPeople = (kind: ModelKind): boolean =>
    takes(kind, 'random')
      ? randomColumnsOf(settings).length > 0
      : takes(kind, 'classes') && (settings.classes ?? 1) > 1;
  const ofPeople = modelKinds.filter(asksOfPeople);
  const tried = [...(kinds ?? (ofPeople.length > 0 ? [DEFAULT_KIND] : modelKinds)), ...ofPeople];
  const candidates: Candidate[] = [];
  for (const kind of new Set(tried)) candidates.push(...(await candidatesFor(kind)));
  return candidates;
}

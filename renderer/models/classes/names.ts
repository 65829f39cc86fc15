import type { ChoiceModel } from '#shared/families/index.ts';
import { quote } from '#shared/support/text.ts';
import { mapSegments } from '../editing/segments.ts';

export function namesProblem(names: readonly string[]): string | undefined {
  if (names.includes('')) return 'Every class needs a name.';
  const twice = names.find((name, at) => names.indexOf(name) < at);
  return twice && `Two classes cannot both be called ${quote(twice)}.`;
}

/** Unlike an edit of the parameters, this leaves the fit standing. */
export function withClassNames(model: ChoiceModel, names: readonly string[]): ChoiceModel {
  const renamed = <Named>(named: Named, at: number): Named => ({ ...named, name: names[at] });
  const { fit } = model;
  return {
    ...mapSegments(model, renamed),
    fit: fit && { ...fit, segments: fit.segments.map(renamed) },
  };
}

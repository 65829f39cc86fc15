import type { ChoiceData } from '#shared/data/choices.ts';
import type { SegmentProblem } from '#shared/estimation/likelihood.ts';
import { Panel } from '#shared/estimation/panel.ts';
import { families, takes } from '#shared/families/index.ts';
import { InputError } from '#shared/support/errors.ts';
import { countOf, quote } from '#shared/support/text.ts';
import type { FitSettings } from '../settings.ts';
import { ClassesLikelihood } from './likelihood.ts';

/** By segment of the data. Undefined for one class, which is the plain model. */
export function planClasses(
  data: ChoiceData,
  { kind, method, classes: count = 1, classNames }: FitSettings,
  segments: SegmentProblem[],
): ClassesLikelihood[] | undefined {
  const refuse = (message: string): never => {
    throw new InputError('bad-setting', message, { values: { classes: count } });
  };
  if (classNames && (classNames.length !== count || new Set(classNames).size !== count))
    refuse(`The classes' names must be ${countOf(count, 'different name')}, one for each class.`);
  if (count === 1) return undefined;
  if (!takes(kind, 'classes'))
    refuse(`Latent classes are for the MNL, and not for the ${families[kind].shortLabel}.`);
  if (method === 'paper') refuse("The paper's method has no latent classes.");
  return segments.map(({ name, sets, likelihood }) => {
    const panel = new Panel(data, sets);
    if (data.person && panel.people.length < count) {
      const people = countOf(panel.people.length, 'person', 'people');
      refuse(`${count} classes are too many: ${quote(name)} has only ${people}.`);
    }
    return new ClassesLikelihood(likelihood, panel, count);
  });
}

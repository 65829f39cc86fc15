import { takes } from '#shared/families/index.ts';
import type { FitSettings } from '#shared/fitting/settings.ts';
import { MOST_CLASSES, randomColumnsOf } from '#shared/models/structure.ts';
import { columnsOf, isAmong, type Specification } from '#shared/specification/specification.ts';
import { range } from '#shared/support/numbers.ts';

type OfPeople = Pick<FitSettings, 'classes' | 'classNames' | 'random' | 'logNormal' | 'draws'>;

export const classOptions = range(MOST_CLASSES).map((others) => ({
  value: others + 1,
  label: others === 0 ? 'None' : String(others + 1),
}));

/** What the kind takes and the utility has. Until the analyst picks, all but the price varies. */
export function peopleSettings(given: FitSettings, specification: Specification): OfPeople {
  const { kind, classes = 1, classNames } = given;
  const hasClasses = takes(kind, 'classes') && classes > 1;
  const isMixed = takes(kind, 'random');
  const columns = columnsOf(specification);
  const kept = (names?: string[]): string[] | undefined =>
    isMixed
      ? names?.filter((name) => isAmong(name, columns) || isAmong(name.split(/[=:]/)[0], columns))
      : undefined;
  const proposed = specification.attributes.filter((name) => name !== specification.price);
  return {
    classes: hasClasses ? classes : undefined,
    classNames: hasClasses && classNames?.length === classes ? classNames : undefined,
    random: kept(given.random ?? (given.logNormal ? undefined : proposed)),
    logNormal: kept(given.logNormal),
    draws: isMixed ? given.draws : undefined,
  };
}

export function peopleProblem(settings: FitSettings): string | undefined {
  if (!takes(settings.kind, 'random') || randomColumnsOf(settings).length > 0) return undefined;
  return columnsOf(settings).length > 0
    ? 'Pick an attribute whose coefficient varies over people.'
    : 'Put an attribute in the utility, so that its coefficient can vary over people.';
}

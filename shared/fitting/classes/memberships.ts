// Who is in which class. It is about single people, so it is worked out from the data when it is
// asked for, and never kept in a model.
import type { Interpretation } from '#shared/data/interpret.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import type { Sheet } from '#shared/presentation/export/sheet.ts';
import { InputError } from '#shared/support/errors.ts';
import { planFit } from '../plan.ts';
import type { GivenFitSettings } from '../settings.ts';
import { classesIn, readClasses } from './segments.ts';

/** The people of one of the data's segments. */
export interface Members {
  /** Of the classes. */
  names: string[];
  /** By person: the first row in the table of each of their choices. */
  rows: number[][];
  weights: Float64Array;
  /** By class and person. */
  posteriors: Float64Array[];
}

export async function membersOf(
  { data, origin }: Pick<Interpretation, 'data' | 'origin'>,
  settings: GivenFitSettings,
  model: ChoiceModel,
): Promise<Members[]> {
  const plan = await planFit(data, settings);
  const refuse = (): never => {
    throw new InputError('bad-setting', 'Only a fit with two or more classes has memberships.', {
      remedies: [{ setting: 'classes', when: 'To find some' }],
    });
  };
  return (plan.classes ?? refuse()).map((likelihood, index) => {
    const classed = { plan, index, likelihood };
    const classes = classesIn(classed, model) ?? refuse();
    const { sets, sample } = plan.segments[index];
    const { panel } = likelihood;
    return {
      names: classes.map(({ name }) => name),
      rows: panel.people.map((own) => own.map((position) => origin.rows[sets.cases[position]])),
      weights: panel.weigh(sample).weights,
      posteriors: likelihood.memberships(readClasses(classed, classes) ?? refuse(), sample)
        .posteriors,
    };
  });
}

/** A row for each person, with their likeliest class. Where nobody is named, one for each line of the file. */
export function membershipSheet(
  { origin: { columns }, options }: Pick<Interpretation, 'origin' | 'options'>,
  segments: Members[],
): Sheet {
  const person = options.person ? columns.named(options.person) : undefined;
  return {
    name: 'Memberships',
    header: [person?.name ?? 'line', 'class', ...segments.flatMap(({ names }) => names)],
    rows: segments.flatMap((segment) =>
      segment.rows.map(([row], who) => {
        const own = segment.posteriors.map((posterior) => posterior[who]);
        const probabilities = segments.flatMap((other) =>
          other === segment
            ? own.map((value) => Number(value.toFixed(6)))
            : other.names.map(() => null),
        );
        const likeliest = segment.names[own.indexOf(Math.max(...own))];
        return [person?.textAt(row) ?? columns.table.lines[row], likeliest, ...probabilities];
      }),
    ),
  };
}

// How each class's people differ from everyone, in the columns that describe a person. A person
// counts towards a class by their probability of being in it.
import type { Field } from '#shared/data/field.ts';
import type { Interpretation } from '#shared/data/interpret.ts';
import type { Trait } from '#shared/models/fit-summary.ts';
import type { Members } from './memberships.ts';

/** In standard errors. Many columns are tried, so two would often be chance. */
const CLEAR = 3;
const MOST_TRAITS = 8;
const MOST_LEVELS = 30;
/** A rarer value could point to a person. */
const FEWEST_WITH_A_LEVEL = 5;

interface Measure extends Pick<Trait, 'column' | 'level'> {
  /** By person, and NaN where it is missing. */
  values: number[];
}

/** By class of the model, clearest first. Undefined where no column describes the people. */
export function traitsOf(
  { origin, options, profile }: Omit<Interpretation, 'data'>,
  segments: Members[],
): (Trait[] | undefined)[] {
  const fields = profile.segmentColumns
    .filter(({ name }) => ![options.person, options.weight, options.count].includes(name))
    .map(({ name }) => origin.columns.named(name));
  return segments.flatMap(({ rows, weights, posteriors }) => {
    const measures = fields.flatMap((field) => measuresOf(field, rows));
    return posteriors.map((posterior) => {
      if (measures.length === 0) return undefined;
      return measures
        .map((measure) => traitOf(measure, posterior, weights))
        .filter(({ z, level }) => (level === undefined ? Math.abs(z) : z) >= CLEAR)
        .sort((a, b) => Math.abs(b.z) - Math.abs(a.z))
        .slice(0, MOST_TRAITS);
    });
  });
}

/** None for a column that changes between a person's choices. */
function measuresOf(field: Field, rows: number[][]): Measure[] {
  const { name: column, missing } = field;
  const stated = rows.map((own) =>
    own.map((row) => field.codes[row]).filter((code) => !missing[code]),
  );
  if (field.kind === 'number' && field.distinct > 2) {
    const { numbers } = field;
    const isSteady = stated.every((own) => own.every((code) => code === own[0]));
    return isSteady
      ? [{ column, values: stated.map((own) => (own.length ? numbers[own[0]] : NaN)) }]
      : [];
  }
  if (field.distinct > MOST_LEVELS) return [];
  const { names, ofCode } = field.labels;
  if (stated.some((own) => own.some((code) => ofCode[code] !== ofCode[own[0]]))) return [];
  return names
    .map((level, label) => ({
      column,
      level,
      values: stated.map((own) => (own.length ? Number(ofCode[own[0]] === label) : NaN)),
    }))
    .filter(({ values }) => values.filter((value) => value === 1).length >= FEWEST_WITH_A_LEVEL);
}

/** `z` is the covariance of value and membership, over its error were the two unrelated. */
function traitOf(
  { values, ...named }: Measure,
  posterior: Float64Array,
  weights: Float64Array,
): Trait {
  const meanOf = (amountOf: (who: number) => number): number => {
    let [total, weight] = [0, 0];
    values.forEach((value, who) => {
      if (Number.isNaN(value)) return;
      total += weights[who] * amountOf(who);
      weight += weights[who];
    });
    return total / weight;
  };
  const [overall, share] = [meanOf((who) => values[who]), meanOf((who) => posterior[who])];
  const covariance = meanOf((who) => (values[who] - overall) * (posterior[who] - share));
  const people = values.filter((value) => !Number.isNaN(value)).length;
  const spreads =
    meanOf((who) => (values[who] - overall) ** 2) * meanOf((who) => (posterior[who] - share) ** 2);
  const varies = values.some((value) => Math.abs(value - overall) > 1e-9 * Math.abs(overall));
  const z = varies && spreads > 0 ? covariance * Math.sqrt(people / spreads) : 0;
  return { ...named, inClass: overall + covariance / share, overall, z };
}

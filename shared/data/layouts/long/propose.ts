import type { Warning } from '../../../support/errors.ts';
import { namesOf, quoteNames, type Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import { remedyOf } from '../../settings.ts';
import { isSound, strengths, type Proposal } from '../layout.ts';
import { availabilityCandidates } from './availability.ts';
import { countedReadings } from './counted-readings.ts';
import type { Candidates } from './item-columns.ts';
import { markedReadings } from './marked-readings.ts';
import { unreadableMarks } from './marks.ts';
import type { Reading } from './reading.ts';

export function proposeLong(columns: Columns, given: DataOptions): Proposal[] {
  const readings = readingsOf(columns, given);
  if (readings.length > 0) return readings.flatMap((each) => proposalsOf(columns, given, each));
  const named =
    given.chosen === undefined
      ? columns.fields.filter((field) => suggests('chosen', field))
      : [columns.named(given.chosen)];
  if (given.case && given.item !== undefined && given.chosen !== undefined)
    throw unreadableMarks(named[0]);
  const lacksOnlyCases = named.length === 1 && named[0].kind === 'flag' && !given.case;
  return lacksOnlyCases
    ? [{ roles: { chosen: named[0].name }, strength: strengths.lastResort, unsure: 'case' }]
    : [];
}

function readingsOf(columns: Columns, given: DataOptions): Reading[] {
  const marked = markedReadings(columns, given);
  if (!marked.some(isSound)) return [...countedReadings(columns, given), ...marked];
  const markers = marked.map(({ marker }) => marker.field);
  if (given.chosen !== undefined || markers.some((field) => suggests('chosen', field)))
    return marked;
  // Beside a column of sales, one that marks the featured product is not plainly the choice.
  const counted = countedReadings(columns, given).filter(
    (reading) =>
      isSound(reading) &&
      reading.marker.roles.chosenAs === 'count' &&
      // In travel data, that is how often a service runs.
      !/^freq/i.test(reading.marker.field.name) &&
      !markers.includes(reading.marker.field),
  );
  return [...counted.map((reading) => ({ ...reading, strength: marked[0].strength })), ...marked];
}

function proposalsOf(columns: Columns, given: DataOptions, reading: Reading): Proposal[] {
  const { marker, key, cases, items, strength } = reading;
  const { chosenAs, mark } = marker.roles;
  const roles: DataOptions = {
    case: namesOf(columns.fields.filter((field) => key.includes(field))),
    chosen: marker.field.name,
    chosenAs,
  };
  if (mark !== undefined) roles.mark = mark;
  if (chosenAs === 'rank') roles.ranks = given.ranks ?? 'successive';
  const isChoiceSure =
    given.chosen !== undefined ||
    (mark === undefined && (columns.attributes.length > 0 || suggests('chosen', marker.field)));
  const isUnlabelled =
    given.item === undefined &&
    items.isUnsure &&
    (columns.isUnlabelled || (items.isUnnamed && isChoiceSure));
  const namings = isUnlabelled ? [[]] : [...items.values, ...(items.isUnsure ? [[]] : [])];
  const isSpelledOut = [given.case, given.item, given.chosen].every((role) => role !== undefined);
  return namings.flatMap((item) => {
    const taken = [marker.field, ...key, ...item, ...columns.attributes];
    const rest = columns.fields.filter((field) => !taken.includes(field));
    const availability: Candidates<Field | null> =
      given.offered === undefined
        ? availabilityCandidates(
            cases,
            { fields: rest, attributes: columns.attributes },
            item,
            marker.marks,
            isSpelledOut,
          )
        : { values: [given.offered === null ? null : columns.named(given.offered)] };
    return availability.values.map((offered) => ({
      roles: {
        ...roles,
        item: item.length > 0 ? namesOf(item) : null,
        offered: offered?.name ?? null,
      },
      strength,
      unsure: items.isUnsure && !isUnlabelled ? ('item' as const) : undefined,
      warnings: [
        ...[reading, items, availability].flatMap(({ warnings = [] }) => warnings),
        ...(isUnlabelled && !columns.isUnlabelled ? [warningOfUnlabelled(items.values)] : []),
      ],
    }));
  });
}

function warningOfUnlabelled([likeliest]: Field[][]): Warning {
  const isWorthOffering = likeliest && (likeliest.length > 1 || likeliest[0].kind === 'text');
  return {
    code: 'unlabelled',
    message:
      'No column names the options, so they were numbered by their places in each case. Only their attributes can explain the choices.',
    remedies: isWorthOffering
      ? [remedyOf({ item: namesOf(likeliest) }, `To name them by ${quoteNames(likeliest)}`)]
      : [],
  };
}

// Counts and ranks mark many rows of a case, so the cases are found by their items instead.
import { quote } from '../../../support/text.ts';
import { allBest, preferring } from '../../arrays.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import type { DataOptions } from '../../options.ts';
import { familiesOf } from '../families.ts';
import { strengths } from '../layout.ts';
import { meansUnranked } from '../ranking-choices.ts';
import { areTogether, casesOf, distinctShare, isNumbering, variesIn, type Cases } from './cases.ts';
import { sampleGrouping } from './grouping.ts';
import { keyFieldsOf, namesCases } from './keys.ts';
import { holdsCounts, marksOf } from './marks.ts';
import { itemsFor, type Reading } from './reading.ts';

const MOST_CANDIDATES = 4;
const MOST_KEY_FIELDS = 6;

export function countedReadings(columns: Columns, given: DataOptions): Reading[] {
  if (given.mark !== undefined || !['count', 'rank', undefined].includes(given.chosenAs)) return [];
  const taken = columns.allNamed([given.case ?? [], given.item ?? []].flat());
  return candidatesIn(columns, given, taken).flatMap((field) => {
    const parts = keyFieldsOf(columns, [field, ...taken]).slice(0, MOST_KEY_FIELDS);
    const pairs = parts.flatMap((a, index) => parts.slice(index + 1).map((b) => [a, b]));
    const keys = given.case
      ? [columns.allNamed(given.case)]
      : [...parts.map((part) => [part]), ...pairs];
    return allBest(
      keys.flatMap((key) => readingOf(columns, given, field, key) ?? []),
      merit,
    );
  });
}

function isNamed(field: Field): boolean {
  return suggests('chosen', field) || suggests('count', field) || suggests('rank', field);
}

function candidatesIn(
  columns: Columns,
  { chosen, chosenAs }: DataOptions,
  taken: Field[],
): Field[] {
  if (chosen !== undefined) {
    const field = columns.named(chosen);
    return holdsCounts(field) || (chosenAs && field.isNumeric) ? [field] : [];
  }
  const fields = columns.fields.filter((field) => !taken.includes(field) && holdsCounts(field));
  // Columns such as rank_car and rank_bus belong to another layout.
  const kin = familiesOf(fields.filter(isNamed), 3).flatMap(({ members }) =>
    members.map(({ field }) => field),
  );
  const candidates = fields.filter((field) =>
    isNamed(field)
      ? !kin.includes(field)
      : columns.fields.length <= 4 && field === columns.fields.at(-1),
  );
  return preferring(candidates, isNamed).slice(0, MOST_CANDIDATES);
}

function readingOf(
  columns: Columns,
  given: DataOptions,
  field: Field,
  key: Field[],
): Reading | undefined {
  const cases = casesOf(sampleGrouping(key));
  const varies = variesIn(cases, field);
  if (!varies && !(given.case && given.chosen && given.chosenAs)) return undefined;
  const isCount = suggests('count', field);
  const isRanking =
    (isNumbering(cases, field) && !isCount) ||
    (suggests('rank', field) && distinctShare(rankedRows(cases, field), [field]) > 0.5);
  const roles = { chosenAs: given.chosenAs ?? (isRanking ? 'rank' : 'count') };
  const found = { marker: { field, roles, marks: marksOf(field, roles, field) }, key, cases };
  const items = itemsFor(columns, given, found);
  const itemFields = items.values.flatMap((fields) => fields.slice(0, 1));

  const hasItems = !items.isUnsure && distinctShare(cases, items.values[0]) >= 0.9;
  if (!hasItems && !(given.case && given.chosen)) return undefined;
  if (!given.case) {
    const areItemsNamed =
      key.length === 1 && itemFields.some((item) => suggests('item', item) && item.kind === 'text');
    if (!key.some(namesCases) && !areTogether(cases) && !areItemsNamed) return undefined;
    if (given.item === undefined && itemFields.every(namesCases)) return undefined;
  }
  // A row for each person and task, with the chosen item's code, looks much the same.
  const isPlainlyLong =
    key.some((part) => suggests('case', part)) &&
    itemFields.every((item) => item.kind === 'text' || suggests('item', item));
  const mayBeCodes = !(isRanking || isCount || isPlainlyLong || given.case) && field.distinct <= 12;
  const isSpread = cases.some((rows) => rows.slice(1).some((row) => found.marker.marks(row) > 0));
  const isSure =
    (given.chosen !== undefined || isNamed(field)) && (given.chosenAs || (isSpread && !mayBeCodes));
  const strength = isSure ? strengths.likely : strengths.doubtful;
  const message = `Column ${quote(field.name)} was read as ranks, 1 being best.`;
  const remedies = [{ setting: 'chosenAs', value: 'count', when: 'If it counts choices' }];
  const isRankGuessed = isRanking && !given.chosenAs && !suggests('rank', field);
  const warnings = isRankGuessed ? [{ code: 'ranks-guessed', message, remedies }] : [];
  return { ...found, items, exact: 0, strength, warnings };
}

function rankedRows(cases: Cases, { codes, counts }: Field): Cases {
  const isRanked = (row: number, size: number): boolean =>
    counts[codes[row]] > 0 && !meansUnranked(counts[codes[row]], size);
  return cases.map((rows) => rows.filter((row) => isRanked(row, rows.length)));
}

/** A market's products could as well be a product's markets: names and the order of rows decide. */
function merit({ key, items, cases }: Reading): number {
  const areItemsNamed = items.values.some(([item]) => item && suggests('item', item));
  return (
    Math.min(...key.map(namesCases)) +
    Number(areItemsNamed) +
    Number(areTogether(cases)) / 2 -
    key.length / 10
  );
}

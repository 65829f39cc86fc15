// An item's column differs between the rows of a case, and its values come back in other cases.
import type { Warning } from '../../../support/errors.ts';
import { quote } from '../../../support/text.ts';
import { allBest, preferring, shareOf } from '../../arrays.ts';
import type { Field } from '../../field.ts';
import { namesItems, suggests } from '../../guessing/hints.ts';
import { remedyOf } from '../../settings.ts';
import { distinctShare, isDecidedBy, isNumbering, variesIn, type Cases } from './cases.ts';

export interface Candidates<Value> {
  values: Value[];
  /** Whether even a single candidate needs confirming. */
  isUnsure?: boolean;
  /** Of items: no column names them, or names them alone. */
  isUnnamed?: boolean;
  warnings?: Warning[];
}

const MOST_CANDIDATES = 12;
const MOST_LEVELS = 50;

const isNamed = (field: Field): boolean => suggests('item', field) && !suggests('measure', field);
const recurs = ({ distinct, codes }: Field): boolean => distinct <= codes.length / 2;
const singly = (fields: Field[]): Field[][] => fields.map((field) => [field]);

export function itemCandidates(cases: Cases, fields: readonly Field[]): Candidates<Field[]> {
  const varying = fields.filter(
    (field) =>
      (field.kind !== 'number' || field.isWhole) &&
      // An opt-out beside two options leaves a third of the rows without a name.
      field.missingRows < field.codes.length * (isNamed(field) ? 0.35 : 0.25) &&
      (field.distinct < field.codes.length || cases.length === 1 || isNamed(field)) &&
      variesIn(cases, field),
  );
  const shares = new Map(varying.map((field) => [field, distinctShare(cases, [field])]));
  const share = (field: Field): number => shares.get(field) ?? 0;
  const highest = Math.max(0.9, ...shares.values());
  const fitting = varying.filter((field) => {
    if (isNamed(field)) return share(field) >= 0.6;
    if (field.kind === 'text') return share(field) >= 0.9;
    return share(field) >= highest && field.kind !== 'date' && !suggests('measure', field);
  });
  // An item may be the combination of its levels, as a policy is of its covers.
  const levels = varying.filter(
    (field) =>
      field.distinct <= MOST_LEVELS &&
      !fitting.includes(field) &&
      !(field.isNumeric && suggests('measure', field)),
  );
  const combined = levels.length > 1 && distinctShare(cases, levels) >= 0.6 ? [levels] : [];
  // Where nothing else describes the rows, a brand names them however often it stands twice.
  if (fitting.length === 0 && levels.length === 1 && namesItems(levels[0]) && cases.length >= 8)
    return { values: [levels] };
  if (fitting.length === 0) {
    return {
      values: [...combined, ...singly(allBest(varying, share).slice(0, 3))],
      isUnsure: true,
      // Sets of one size are an experiment's. Those of a log may be products that are told by their levels.
      isUnnamed:
        combined.length === 0 ||
        (cases.length >= 8 && cases.every((rows) => rows.length === cases[0].length)),
    };
  }

  const kinds = twinsAmong(cases, fitting);
  const isNamedKind = (twins: Field[]): boolean => twins.some(isNamed);
  const labels = preferring(
    kinds,
    (twins) => twins[0].kind === 'text' || (isNamedKind(twins) && !isNumbering(cases, twins[0])),
  );
  const best = preferring(preferring(labels, isNamedKind), ([field]) => recurs(field));
  const values = singly(best.map(([field]) => field));
  const [[place]] = best;
  // A brand that some cases offer twice may come in two sizes.
  if ((1 - share(place)) * cases.length > 2) {
    const parts = [
      ...best.map(([field]) => field),
      ...levels.filter(({ distinct }) => distinct <= MOST_CANDIDATES),
    ];
    const wholes = [...parts.slice(1).map((part) => [place, part]), parts].filter(
      (whole) => distinctShare(cases, whole) === 1,
    );
    if (wholes.length > 0) return { values: [...wholes, ...values], isUnsure: true };
  }
  if (best.length > 1 || !isNumbering(cases, place)) return { values };

  // 1, 2, 3 in every case may be the items, or only the places in which other things were shown.
  const describers = levels.filter(
    (field) => !isDecidedBy(cases, [place], (row) => field.codes[row]),
  );
  const hasWords = describers.some(({ kind }) => kind === 'text');
  const sizesDiffer = shareOf(cases, (rows) => rows.length === cases[0].length) < 0.9;
  const others = kinds.map(([field]) => field).filter((field) => field !== place);
  if (
    suggests('position', place) ||
    (!isNamedKind(best[0]) && (hasWords || (sizesDiffer && describers.length > 0)))
  ) {
    return { values: [...singly(others), ...combined, ...values], isUnsure: true };
  }
  const message = `The options are the numbers in column ${quote(place.name)}.`;
  const remedies = [...others.filter(recurs), ...describers.filter(({ kind }) => kind === 'text')]
    .slice(0, 2)
    .map(({ name }) =>
      remedyOf(
        { item: [name] },
        `If those are only places on a card or page, and ${quote(name)} names the option`,
      ),
    );
  return {
    values,
    warnings:
      hasWords || others.some(recurs) ? [{ code: 'items-are-positions', message, remedies }] : [],
  };
}

/** Groups the columns that are a name and a code for the same thing, the name first. */
function twinsAmong(cases: Cases, fields: readonly Field[]): Field[][] {
  const decides = (a: Field, b: Field): boolean => isDecidedBy(cases, [a], (row) => b.codes[row]);
  const merit = (field: Field): number =>
    4 * Number(field.kind === 'text') +
    2 * Number(isNamed(field)) -
    Number(/id$|code|sku/i.test(field.name));
  const kinds: Field[][] = [];
  for (const field of fields.toSorted((a, b) => merit(b) - merit(a)).slice(0, MOST_CANDIDATES)) {
    const twins = kinds.find(([first]) => decides(first, field) && decides(field, first));
    if (twins) twins.push(field);
    else kinds.push([field]);
  }
  return kinds;
}

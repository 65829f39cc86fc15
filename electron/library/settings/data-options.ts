// From the data settings, as users give them, to the core's options.
import { parseNumber } from '#shared/data/cells.ts';
import {
  dataOptionsSchema,
  fileOptionsSchema,
  type DataOptions,
  type FileOptions,
  type RowFilter,
  type SegmentRule,
} from '#shared/data/options.ts';
import { validate } from '#shared/support/validation.ts';
import type { DataSettings } from './data.ts';
import type { Given } from './setting.ts';
import { parseList, splitAtEquals, wrongForm } from './text-forms.ts';

export function dataOptionsOf(given: DataSettings): { file: FileOptions; data: DataOptions } {
  const delimiter = given.delimiter?.replace(/^(tab|\\t)$/i, '\t').replace(/^space$/i, ' ');
  const data = {
    ...given,
    ...itemColumnsOf(given),
    ...availabilityOf(given.available),
    notOffered: notOfferedOf(given.notOffered),
    compute: given.compute
      ?.map((text) => splitAtEquals(text, 'compute', 'NAME=EXPRESSION'))
      .map(([name, expression]) => ({ name, expression })),
    person: given.person === 'none' ? null : given.person,
    segments: segmentRulesOf(given),
    filters: given.where?.map(filterOf),
    rename: given.rename
      ?.map((text) => splitAtEquals(text, 'rename', 'OLD=NEW'))
      .map(([from, to]) => ({ from, to })),
  };
  const source = 'The data settings';
  return {
    file: validate(fileOptionsSchema, namedIn(fileOptionsSchema, { ...given, delimiter }), source),
    data: validate(dataOptionsSchema, namedIn(dataOptionsSchema, data), source),
  };
}

/** Those of the values that a schema has a field for. */
export function namedIn({ shape }: { shape: object }, values: Given): Given {
  return Object.fromEntries(
    Object.entries(values).filter(([name, value]) => name in shape && value !== undefined),
  );
}

/** Whatever the layout, `item` may name the columns that hold the items. */
function itemColumnsOf({ layout, item, slots, setColumn: set }: DataSettings): Given {
  if (String(item) === 'none') return { set, item: null };
  if (layout === 'list' && item?.length === 1 && !set) return { set: item[0], item: undefined };
  if (layout === 'slots' && item && item.length > 1 && !slots)
    return { set, slots: item, item: undefined };
  return { set };
}

function availabilityOf(entries: readonly string[] = []): DataOptions {
  if (entries.length === 0) return { available: undefined };
  if (entries.length === 1 && !entries[0].includes('='))
    return { available: undefined, offered: entries[0] === 'none' ? null : entries[0] };
  const pairs = entries.map((entry) => splitAtEquals(entry, 'available', 'CODE=COL,CODE=COL'));
  return {
    available: pairs.map(([code, column]) => (column === '' ? { code } : { code, column })),
  };
}

function notOfferedOf(entries: readonly string[] | undefined): DataOptions['notOffered'] {
  if (String(entries) === 'none') return null;
  return entries?.map((entry) => {
    const [attribute, text] = splitAtEquals(entry, 'notOffered', 'ATTRIBUTE=NUMBER');
    const value = parseNumber(text, 'point');
    if (Number.isNaN(value)) throw wrongForm('notOffered', 'ATTRIBUTE=NUMBER', entry);
    return { attribute, value };
  });
}

function filterOf(text: string): RowFilter {
  const parts = /^\s*("[^"]*"|[^<>=]+?)\s*(!=|<=|>=|==?|<|>)(.*)$/s.exec(text);
  if (!parts) throw wrongForm('where', 'COL=VALUE[,VALUE]', text);
  const [, column, sign, rest] = parts;
  const values = parseList(rest, 'where');
  return {
    column: column.replace(/^"(.*)"$/, '$1'),
    test: sign.startsWith('=') ? 'is' : sign === '!=' ? 'is-not' : (sign as RowFilter['test']),
    values: values.length > 0 ? values : [''],
  };
}

/** A column that is cut or grouped splits the data whether or not `segmentBy` names it too. */
function segmentRulesOf({
  segmentBy,
  cut = [],
  quantiles = [],
  group = [],
}: DataSettings): SegmentRule[] | undefined {
  const rules = new Map<string, SegmentRule>();
  const ruleFor = (column: string): SegmentRule => {
    const rule = rules.get(column.toLowerCase()) ?? { column };
    rules.set(column.toLowerCase(), rule);
    return rule;
  };
  segmentBy?.forEach(ruleFor);
  for (const [column, values] of cut.map((text) =>
    splitAtEquals(text, 'cut', 'COL=VALUE[,VALUE]'),
  )) {
    (ruleFor(column).cuts ??= []).push(...parseList(values, 'cut'));
  }
  for (const [column, parts] of quantiles.map((text) =>
    splitAtEquals(text, 'quantiles', 'COL=PARTS'),
  )) {
    const count = parseNumber(parts, 'point');
    if (Number.isNaN(count)) throw wrongForm('quantiles', 'a number', parts);
    ruleFor(column).quantiles = count;
  }
  for (const text of group) {
    const parts = /^([^:]+):([^=]+)=(.+)$/s.exec(text)?.map((part) => part.trim());
    if (!parts) throw wrongForm('group', 'COL:NAME=VALUE[,VALUE]', text);
    const [, column, name, values] = parts;
    const rule = ruleFor(column);
    rule.groups ??= [];
    if (values === '*') rule.others = name;
    else rule.groups.push({ name, values: parseList(values, 'group') });
  }
  return rules.size > 0 ? [...rules.values()] : undefined;
}

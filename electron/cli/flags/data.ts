import { Option, type Command } from 'commander';
import { parseNumber } from '#shared/data/cells.ts';
import {
  chosenReadings,
  dataOptionsSchema,
  fileOptionsSchema,
  layoutNames,
  type DataOptions,
  type FileOptions,
  type RowFilter,
  type SegmentRule,
} from '#shared/data/options.ts';
import { InputError } from '#shared/support/errors.ts';
import { flagName } from '#shared/presentation/command-line/flags.ts';
import { quote } from '#shared/support/text.ts';
import { validate } from '#shared/support/validation.ts';
import { parseList } from './lists.ts';
import { addGroups, choiceOption, repeatedOption } from './options.ts';

/** Flags that become the data option of the same name: as they are, as lists, or as numbers. */
const plainFlags = [
  'layout',
  'chosen',
  'chosenAs',
  'mark',
  'severalChosen',
  'setColumn',
  'separator',
  'winner',
  'ranks',
  'unranked',
  'count',
  'weight',
  'person',
  'mergeRareAs',
  'decimal',
  'dateOrder',
] as const;
const listFlags = ['case', 'item', 'slots', 'rankColumns', 'dropItems'] as const;
const numberFlags = ['minChosen', 'minOffered'] as const;

type SingleFlag =
  | (typeof plainFlags | typeof listFlags | typeof numberFlags)[number]
  | 'available'
  | 'segmentBy'
  | 'sheet'
  | 'encoding'
  | 'delimiter'
  | 'headerLine';
type RepeatedFlag = 'where' | 'cut' | 'quantiles' | 'group' | 'rename';

/** As commander parses them. */
export type DataFlags = Partial<Record<SingleFlag, string> & Record<RepeatedFlag, string[]>>;

const flagGroups = (): Record<string, Option[]> => ({
  'Reading the data (needed only where the file leaves doubt):': [
    choiceOption('--layout <name>', 'how the choices are laid out', layoutNames),
    new Option('--case <columns>', 'long: the columns that identify a case'),
    new Option('--item <columns>', 'the columns that name the item, or hold the items'),
    new Option('--chosen <column>', 'the column that says what was chosen'),
    choiceOption('--chosen-as <reading>', 'what that column holds', chosenReadings),
    new Option('--mark <value>', 'long: the value that marks the chosen row'),
    new Option('--available <columns>', 'wide: CODE=COL,CODE=COL; long: one column, or none'),
    choiceOption('--several-chosen <action>', 'for a case with several choices', ['drop', 'each']),
    new Option('--slots <columns>', 'slots, rankings: the columns that hold the items'),
    new Option('--set-column <column>', 'list, rankings: the column that holds all the items'),
    new Option('--separator <text>', 'what stands between the items in that column'),
    choiceOption('--winner <side>', 'pairs: whose wins a cell counts', ['row', 'column']),
    new Option('--rank-columns <columns>', "rankings: the columns that hold each item's rank"),
    choiceOption('--ranks <reading>', 'rankings: which choices to take', ['first', 'successive']),
    choiceOption('--unranked <reading>', 'rankings: not shown, or ranked lower', [
      'hidden',
      'lower',
    ]),
    new Option('--sheet <name>', "the workbook's sheet"),
    new Option('--encoding <name>', 'such as windows-1252'),
    new Option('--delimiter <character>', 'between cells: a character, tab or space'),
    new Option('--header-line <number>', 'the line that names the columns, 0 for none'),
    choiceOption('--decimal <mark>', 'the decimal mark', ['point', 'comma']),
    choiceOption('--date-order <order>', 'how to read 01/02/2024', ['day-first', 'month-first']),
  ],
  'Segments, rows and items:': [
    new Option('--segment-by <columns>', 'a segment for each value, or combination of values'),
    repeatedOption('--cut <column=values>', 'segments by cutting a number or date at these values'),
    repeatedOption('--quantiles <column=parts>', 'segments of about equal size'),
    repeatedOption(
      '--group <column:name=values>',
      'one segment for these values; * for all others',
    ),
    repeatedOption('--where <column=values>', 'keep only these rows; also !=, <, <=, > and >='),
    new Option('--weight <column>', 'sampling weights'),
    new Option('--count <column>', 'how many identical cases each stands for'),
    new Option('--person <column>', 'who chose, where people chose more than once, or none'),
    repeatedOption('--rename <old=new,...>', 'rename items; those given one name are merged'),
    new Option('--drop-items <items>', 'take these out of every set'),
    new Option('--min-chosen <number>', 'drop items chosen fewer times'),
    new Option('--min-offered <number>', 'drop items offered fewer times'),
    new Option('--merge-rare-as <name>', 'merge those rare items instead'),
  ],
});

export function addDataFlags(command: Command): Command {
  return addGroups(command, flagGroups());
}

export function dataOptionsOf(flags: DataFlags): { file: FileOptions; data: DataOptions } {
  const file = {
    sheet: flags.sheet,
    encoding: flags.encoding,
    delimiter: flags.delimiter?.replace(/^(tab|\\t)$/i, '\t').replace(/^space$/i, ' '),
    headerLine: numberOf(flags.headerLine, '--header-line'),
  };
  const data: Record<string, unknown> = {
    ...availabilityOf(flags.available),
    segments: segmentRulesOf(flags),
    filters: flags.where?.map(filterOf),
    rename: flags.rename
      ?.flatMap((text) => parseList(text, '--rename'))
      .map((text) => splitAtEquals(text, '--rename', 'OLD=NEW'))
      .map(([from, to]) => ({ from, to })),
  };
  for (const key of plainFlags) data[key === 'setColumn' ? 'set' : key] = flags[key];
  if (flags.person === 'none') data.person = null;
  for (const key of listFlags) data[key] = listOf(flags[key], flagName(key));
  // Whatever the layout, --item may name the columns that hold the items.
  const items = listOf(flags.item, '--item');
  if (flags.layout === 'list' && items?.length === 1 && !data.set)
    [data.set, data.item] = [items[0], undefined];
  if (flags.layout === 'slots' && items && items.length > 1 && !data.slots)
    [data.slots, data.item] = [items, undefined];
  for (const key of numberFlags) data[key] = numberOf(flags[key], flagName(key));
  return {
    file: validate(fileOptionsSchema, withoutUndefined(file), 'The data flags'),
    data: validate(dataOptionsSchema, withoutUndefined(data), 'The data flags'),
  };
}

function availabilityOf(text: string | undefined): DataOptions {
  const entries = listOf(text, '--available');
  if (!entries) return {};
  if (entries.length === 1 && !entries[0].includes('='))
    return { offered: entries[0] === 'none' ? null : entries[0] };
  const pairs = entries.map((entry) => splitAtEquals(entry, '--available', 'CODE=COL,CODE=COL'));
  return {
    available: pairs.map(([code, column]) => (column === '' ? { code } : { code, column })),
  };
}

function filterOf(text: string): RowFilter {
  const parts = /^\s*("[^"]*"|[^<>=]+?)\s*(!=|<=|>=|==?|<|>)(.*)$/s.exec(text);
  if (!parts)
    throw new InputError('bad-flag', `--where takes COL=VALUE[,VALUE], not ${quote(text)}.`);
  const [, column, sign, rest] = parts;
  const values = parseList(rest, '--where');
  return {
    column: column.replace(/^"(.*)"$/, '$1'),
    test: sign.startsWith('=') ? 'is' : sign === '!=' ? 'is-not' : (sign as RowFilter['test']),
    values: values.length > 0 ? values : [''],
  };
}

/** A column that is cut or grouped splits the data whether or not --segment-by names it too. */
function segmentRulesOf({
  segmentBy,
  cut = [],
  quantiles = [],
  group = [],
}: DataFlags): SegmentRule[] | undefined {
  const rules = new Map<string, SegmentRule>();
  const ruleFor = (column: string): SegmentRule => {
    const rule = rules.get(column.toLowerCase()) ?? { column };
    rules.set(column.toLowerCase(), rule);
    return rule;
  };
  listOf(segmentBy, '--segment-by')?.forEach(ruleFor);
  for (const [column, values] of cut.map((text) =>
    splitAtEquals(text, '--cut', 'COL=VALUE[,VALUE]'),
  )) {
    (ruleFor(column).cuts ??= []).push(...parseList(values, '--cut'));
  }
  for (const [column, parts] of quantiles.map((text) =>
    splitAtEquals(text, '--quantiles', 'COL=PARTS'),
  )) {
    ruleFor(column).quantiles = numberOf(parts, '--quantiles');
  }
  for (const text of group) {
    const parts = /^([^:]+):([^=]+)=(.+)$/s.exec(text)?.map((part) => part.trim());
    if (!parts)
      throw new InputError('bad-flag', `--group takes COL:NAME=VALUE[,VALUE], not ${quote(text)}.`);
    const [, column, name, values] = parts;
    const rule = ruleFor(column);
    rule.groups ??= [];
    if (values === '*') rule.others = name;
    else rule.groups.push({ name, values: parseList(values, '--group') });
  }
  return rules.size > 0 ? [...rules.values()] : undefined;
}

function splitAtEquals(text: string, flag: string, form: string): [string, string] {
  const at = text.indexOf('=', 1);
  if (at < 0) throw new InputError('bad-flag', `${flag} takes ${form}, not ${quote(text)}.`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

function listOf(text: string | undefined, flag: string): string[] | undefined {
  const names = text === undefined ? undefined : parseList(text, flag);
  if (names?.length === 0) throw new InputError('bad-flag', `${flag} needs at least one name.`);
  return names;
}

function numberOf(text: string | undefined, flag: string): number | undefined {
  const number = text === undefined ? undefined : parseNumber(text, 'point');
  if (Number.isNaN(number))
    throw new InputError('bad-flag', `${flag} takes a number, not ${quote(text ?? '')}.`);
  return number;
}

function withoutUndefined(record: Record<string, unknown>): Record<string, unknown> {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

import { z } from 'zod';

/** How to turn a file into a table. Whatever is left out is found from the file's contents. */
export const fileOptionsSchema = z.strictObject({
  /** The file in a zip archive. */
  member: z.string().optional(),
  /** A workbook's sheet, or one of the tables in an R or SAS file. */
  sheet: z.string().optional(),
  /** Whether a value with a label, as SPSS, Stata and R have them, is read as its name (the default) or its code. */
  valueLabels: z.enum(['names', 'codes']).optional(),
  encoding: z.string().optional(),
  /** One character. A space stands for any run of spaces and tabs. */
  delimiter: z.string().length(1).optional(),
  /** The line that names the columns, or 0 where none does. */
  headerLine: z.int().min(0).optional(),
});
export type FileOptions = z.infer<typeof fileOptionsSchema>;

export const layoutNames = ['long', 'wide', 'slots', 'list', 'pairs', 'rankings'] as const;
export type LayoutName = (typeof layoutNames)[number];

const column = z.string();
const bound = z.union([z.number(), z.string()]);

/** Splits by a column's values, or by at most one of `cuts`, `quantiles` and `groups`. */
const segmentRuleSchema = z
  .strictObject({
    column,
    /** Numbers, or dates as YYYY-MM-DD. A value equal to a cut falls above it. */
    cuts: z.array(bound).min(1).optional(),
    /** So many parts of about equal size. */
    quantiles: z.int().min(2).max(100).optional(),
    groups: z.array(z.strictObject({ name: z.string(), values: z.array(z.string()) })).optional(),
    /** The segment for values in no group. Without it, each is a segment of its own. */
    others: z.string().optional(),
  })
  .refine(
    ({ cuts, quantiles, groups }) => [cuts, quantiles, groups].filter(Boolean).length < 2,
    'a column takes only one of cuts, quantiles and groups',
  );
export type SegmentRule = z.infer<typeof segmentRuleSchema>;

const filterTests = ['is', 'is-not', '<', '<=', '>', '>='] as const;

/** Keeps the rows that pass. A comparison takes one value: a number, or a date as YYYY-MM-DD. */
const rowFilterSchema = z.strictObject({
  column,
  test: z.enum(filterTests),
  values: z.array(z.string()).min(1),
});
export type RowFilter = z.infer<typeof rowFilterSchema>;

export const chosenReadings = ['mark', 'count', 'rank', 'name', 'position0', 'position1'] as const;
export type ChosenReading = (typeof chosenReadings)[number];

/** How to turn a table into choices. A role left out is guessed, and `null` says there is none. */
export const dataOptionsSchema = z.strictObject({
  /** New columns, each of which may use those before it. */
  compute: z
    .array(z.strictObject({ name: z.string().trim().min(1), expression: z.string() }))
    .optional(),
  layout: z.enum(layoutNames).optional(),

  /** long: the columns that together identify a case. */
  case: z.array(column).min(1).optional(),
  /**
   * long: the columns that together name the item, or null where items are unlabelled. wide, slots:
   * the attributes that name what stands in a place. pairs: the column of row names.
   */
  item: z.array(column).min(1).nullable().optional(),
  /** long, wide, slots, list. */
  chosen: column.optional(),
  /** What `chosen` holds. Marks, counts and ranks are for long, and positions start at 0 or at 1. */
  chosenAs: z.enum(chosenReadings).optional(),
  /** long: the value that marks the chosen row, where it is not 1, yes, true or their like. */
  mark: z.string().optional(),
  /** long: the column that says whether the row's item was offered. */
  offered: column.nullable().optional(),
  /** long, list: what to do with a case in which several items are chosen. The default is drop. */
  severalChosen: z.enum(['drop', 'each']).optional(),
  /** Whether an item that stands twice in a set is two chances to be chosen (the default) or one. */
  repeats: z.enum(['keep', 'merge']).optional(),
  /** An item was not offered where one of these attributes holds this number, such as −99. */
  notOffered: z
    .array(z.strictObject({ attribute: column, value: z.number() }))
    .nullable()
    .optional(),
  /**
   * wide: the items. Each has its code in `chosen`, and the column that says where it was offered
   * (none if always): by yes and no, or else by holding a value. Without `item`, its name is taken from the column or the code.
   */
  available: z
    .array(
      z.strictObject({ code: z.string(), column: column.optional(), item: z.string().optional() }),
    )
    .optional(),
  /** slots: the columns that hold the offered items. rankings: the same, best first. */
  slots: z.array(column).min(2).optional(),
  /** list: the column that holds the set. rankings: the column that holds the ranking. */
  set: column.optional(),
  /** list, rankings: what stands between the items in `set`. */
  separator: z.string().min(1).optional(),
  /** pairs: whether a cell counts choices of its row's item (the default) or its column's. */
  winner: z.enum(['row', 'column']).optional(),
  /** rankings: one column for each item, holding its rank. */
  rankColumns: z.array(column).min(2).optional(),
  ranks: z.enum(['first', 'successive']).optional(),
  unranked: z.enum(['hidden', 'lower']).optional(),

  /** How many identical cases a case stands for. */
  count: column.optional(),
  /** Sampling weights, used as given. */
  weight: column.optional(),
  /** Who chose, where one person made several choices. */
  person: column.nullable().optional(),
  /** Several rules give a segment for each combination that occurs. */
  segments: z.array(segmentRuleSchema).optional(),
  filters: z.array(rowFilterSchema).optional(),

  /** `from` is the name in the file. Items that get the same name are merged. */
  rename: z.array(z.strictObject({ from: z.string(), to: z.string().trim().min(1) })).optional(),
  /** Items to take out of every set, by their names before or after renaming. */
  dropItems: z.array(z.string()).optional(),
  /** Drops the items that were chosen fewer times than this. */
  minChosen: z.number().min(0).optional(),
  /** Drops the items that were offered fewer times than this. */
  minOffered: z.number().min(0).optional(),
  /** Merges those rare items under this name instead of dropping them. */
  mergeRareAs: z.string().trim().min(1).optional(),

  /** Needed only where a number such as 1,234 can be read both ways. */
  decimal: z.enum(['point', 'comma']).optional(),
  /** Needed only where a date such as 01/02/2024 can be read both ways. */
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
});
export type DataOptions = z.infer<typeof dataOptionsSchema>;

/** The options that belong to one layout, and so are to be cleared when the layout is changed. */
export const layoutRoles = [
  'case',
  'item',
  'chosen',
  'chosenAs',
  'mark',
  'offered',
  'available',
  'slots',
  'set',
  'separator',
  'winner',
  'rankColumns',
  'ranks',
  'unranked',
] as const satisfies readonly (keyof DataOptions)[];
export type LayoutRole = (typeof layoutRoles)[number];

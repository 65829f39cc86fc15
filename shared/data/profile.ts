import type { Warning } from '../support/errors.ts';
import type { LayoutName } from './options.ts';
import type { ColumnSummary } from './table.ts';

/** What was understood of a table. Plain JSON, whose size does not grow with the rows. */
export interface Profile {
  layout: LayoutName;
  /** How the table was read, in a sentence or two. */
  reading: string;
  /** Rows of data in the table. The `rows` of `account` add up to this. */
  rows: number;
  /** Choices, counting each as often as it was made. */
  observations: number;
  items: string[];
  /** The items as the file names them, before any is renamed, merged or dropped. */
  sourceItems: string[];
  /** How many distinct sets were offered. */
  choiceSets: number;
  /** How many people chose, where a column says who. */
  people: number | null;
  segments: SegmentProfile[];
  /** In the order of `items`: how often each was offered and chosen, over all segments. */
  offered: number[];
  chosen: number[];
  /** Ascending by size. */
  setSizes: { size: number; observations: number }[];
  examples: ExampleChoice[];
  /** The rows that were used come first. */
  account: AccountEntry[];
  /** What can be passed to a fit as attributes. */
  attributes: string[];
  /** The variable labels of an SPSS, Stata, SAS or R file. */
  columnLabels?: { name: string; label: string }[];
  segmentColumns: SegmentColumn[];
  /** This and the next two are absent from a profile that format 1 of the workspace stored. */
  study?: Study;
  /** Every column that a utility can use: the attributes, and then the person's columns. */
  terms?: TermColumn[];
  computed?: ColumnSummary[];
  warnings: Warning[];
}

/** What kind of study it is, so that the right model can be proposed. */
export interface Study {
  /** The options are places on a card. A model then needs attributes, and no constants. */
  isUnlabelled: boolean;
  /** People chose between made-up products, each described by its attributes. */
  isConjoint: boolean;
  /** The options that stand for choosing nothing. */
  optOuts: string[];
  /** How many cases offer some option more than once. */
  repeats: number;
}

export interface TermColumn {
  name: string;
  of: 'option' | 'person';
  kind: 'number' | 'text';
  /** Its values in order, where they are few enough to be levels. Otherwise empty. */
  levels: string[];
}

export interface SegmentProfile {
  name: string;
  observations: number;
  /** In the order of `items`. Both are empty where segments × items is too large to show. */
  offered: number[];
  chosen: number[];
}

export interface ExampleChoice {
  line: number;
  offered: string[];
  chosen: string;
  segment: string;
  count: number;
}

export type Fate =
  | 'used'
  | 'filtered'
  | 'unavailable'
  | 'no-case'
  | 'no-item'
  | 'repeated-item'
  | 'no-choice'
  | 'unreadable'
  | 'several-chosen'
  | 'chosen-twice-offered'
  | 'not-offered'
  | 'one-option'
  | 'item-dropped'
  | 'no-segment'
  | 'no-weight'
  | 'zero-weight';

export interface AccountEntry {
  kind: Fate;
  /** How many cases, or rows where the kind concerns single rows. */
  count: number;
  rows: number;
  /** The first lines concerned: fewer than `count` where there are many. */
  lines: number[];
  /** "9 cases with no choice". */
  description: string;
  /** "left out". */
  action: string;
}

/** A column that has one value in each case, and more than one over all. */
export interface SegmentColumn {
  name: string;
  kind: 'text' | 'number' | 'date';
  distinct: number;
  /** Its values, where they are few enough to be segments as they are. Otherwise empty. */
  values: string[];
}

/** What to know of the study before a model is chosen, or nothing. */
export function describeStudy({ study }: Profile): string {
  if (!study?.isConjoint) return '';
  return study.isUnlabelled
    ? 'This looks like a conjoint study: the options are only places, so fit their attributes and no constants.'
    : 'This looks like a conjoint study: fit the attributes that describe the options.';
}

import type { Warning } from '../support/errors.ts';
import type { LayoutName } from './options.ts';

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
  warnings: Warning[];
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

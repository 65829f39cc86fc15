import type { Warning } from '../../support/errors.ts';
import type { Attribute } from '../attributes.ts';
import type { Columns } from '../columns.ts';
import type { Draft } from '../draft.ts';
import type { DataOptions, LayoutRole } from '../options.ts';

export interface Layout {
  /** The options that it takes. */
  roles: readonly LayoutRole[];
  /** What a table in this layout looks like, and the settings that spell it out. */
  shape: string;
  settings: string[];
  /** The readings that fit the contents and agree with what is given. */
  propose(columns: Columns, given: DataOptions): Proposal[];
  /** Adds the choices to the draft, and gives every other case its fate. */
  read(columns: Columns, options: DataOptions, draft: Draft): Contents;
}

/** The strongest proposal is taken. A tie is a question, and so is a doubtful winner. */
export const strengths = {
  /** Nothing speaks for it, but it is taken if nothing else fits at all. */
  lastResort: 0,
  doubtful: 1,
  /** It fits, and the names or the simplicity of the table agree. */
  likely: 2,
  /** Chance could hardly make it fit. */
  certain: 3,
} as const;
export type Strength = (typeof strengths)[keyof typeof strengths];

export interface Proposal {
  roles: DataOptions;
  strength: Strength;
  /** What the analyst should check if it is taken. */
  warnings?: Warning[];
  /** The role that is to be confirmed before it is taken, whatever its strength. */
  unsure?: LayoutRole;
}

export function isSound({ strength }: { strength: Strength }): boolean {
  return strength > strengths.doubtful;
}

export interface Contents {
  /** The draft's items, as the file names them. */
  items: string[];
  attributes: Attribute[];
  /** The items that stand for choosing nothing, and have no attributes. */
  optOuts?: number[];
  /** The items are only places on a card. */
  isUnlabelled?: boolean;
  /** How the table was read, for the analyst. */
  reading: string;
}

/** For a role that every proposal of the layout fills. */
export function required<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error('A layout was read without one of its roles.');
  return value;
}

// What fitting needs of a family.
import type { ChoiceData } from '../data/choices.ts';
import type { BaseModel } from '../models/family.ts';
import type { Structure } from '../models/structure.ts';
import type { Design, TermEffect } from '../specification/design.ts';
import type { ChoiceLikelihood } from './likelihood.ts';

type Seeded = Structure & { seed: number };

export interface Estimator<Model extends BaseModel = BaseModel> {
  /** By default `differences`, which is right wherever a shift of all utilities changes nothing. */
  termEffect?: TermEffect;
  /** Opts in to sets in which an item stands twice. */
  takesRepeats?: boolean;
  /** The model file's own fields for this family. It refuses settings that do not suit the data. */
  modelFields?(settings: Seeded, items: string[], segments: string[]): Partial<Model>;
  likelihood(task: SegmentTask): ChoiceLikelihood<Model['segments'][number]>;
  /** What a comparison tries, or a sentence on what it lacks. By default one model. */
  variants?(request: VariantRequest): Variant[] | string;
}

/** One segment's choices, ready for a likelihood to be built on. */
export interface SegmentTask extends Design, Pick<ChoiceData, 'items' | 'person' | 'count'> {
  settings: Seeded;
  segment: string;
  /** The items that have a constant, ascending: see `constantsOf`. */
  constants: readonly number[];
  /** By slot: whether anybody chose it. */
  isChosen(slot: number): boolean;
}

export interface VariantRequest extends Omit<Structure, 'rank'> {
  ranks: Structure['rank'][];
  itemCount: number;
  /** Whether the family was asked for by name. */
  isNamed: boolean;
}

export interface Variant extends Partial<Structure> {
  label: string;
}

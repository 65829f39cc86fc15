// What fitting needs of a kind of model. Each is a softmax over values that depend on the set: a
// utility, or for nested logit and EBA a log-probability, which a softmax leaves as it is.
import type { Estimate } from '../models/fit-summary.ts';
import type { ChoiceModel, ModelSegment } from '../families/index.ts';
import type { FlatTree } from '../models/tree.ts';
import type { Random } from '../support/random.ts';
import type { Sets } from '../specification/sets.ts';
import type { FitSettings } from '../fitting/settings.ts';
import type { EliminationGraph } from '../families/eba/fitting/elimination-graph.ts';

export interface Estimator<Model extends ChoiceModel = ChoiceModel> {
  /** Whether an attribute acts through its differences within a set, its levels, or not at all. */
  attributes: 'differences' | 'levels' | 'none';
  /** The model file's own fields for this kind. It refuses settings that do not suit the data. */
  modelFields?(settings: FitSettings, items: string[], segments: string[]): Partial<Model>;
  form(task: FormTask): Form<Model['segments'][number]>;
}

export interface FormTask {
  settings: FitSettings;
  items: string[];
  segment: string;
  sets: Sets;
  /** By slot: whether anybody chose it. */
  isChosen(slot: number): boolean;
}

/** How the parameters are laid out, as plain data from which a search builds its own loss. */
export interface Structures {
  utilities: object;
  fullPulls: object;
  embedding: { rank: number };
  tree: FlatTree;
  elimination: { graphs: EliminationGraph[] };
}
export type Structure = {
  [Layout in keyof Structures]: { layout: Layout } & Structures[Layout];
}[keyof Structures];

/** One segment's model as a function of its parameters. Attributes' coefficients follow these. */
export interface Form<Segment = ModelSegment> {
  structure: Structure;
  size: number;
  /** Whether every local maximum of the likelihood is the best. */
  concave: boolean;
  /** Whether the values are linear in the parameters, so that Fisher's information is the Hessian. */
  linear: boolean;
  /** Turns each place's attribute term into its value. */
  evaluate(parameters: Float64Array, set: number, values: Float64Array): void;
  /**
   * Adds Σ slope × ∇value over the places of the set that was last evaluated, and leaves in
   * `slopes` the derivative of that sum by each place's attribute term.
   */
  addGradient(
    parameters: Float64Array,
    set: number,
    slopes: Float64Array,
    gradient: Float64Array,
  ): void;
  /** The parameters that a set's values depend on, ascending. */
  involved(set: number): number[];
  /** Sets the parameters that a search should not start at 0. */
  randomise?(parameters: Float64Array, random: Random, attempt: number): void;
  /** `faced` gives each set's weight in the data. */
  contrasts(reference: number, faced: (set: number) => number): Contrast[];
  /** The model file's fields. `shifts` are the items' attribute terms. */
  write(parameters: Float64Array, shifts: number[], reference: number): Omit<Segment, 'name'>;
  /** The reverse of `write`, or null where the segment has another form. */
  read(segment: Segment, shifts: number[]): number[] | null;
}

/** A function of the parameters at one point, with its gradient as (parameter, slope) terms. */
export interface Linearised {
  value: number;
  terms: [number, number][];
}

/** A quantity to report: one that no arbitrary normalisation of the parameters changes. */
export interface Contrast extends Pick<Estimate, 'name' | 'role' | 'against'> {
  isReference: boolean;
  /** The items that it compares. */
  items: number[];
  /** Whether it is estimated as a logarithm and reported as a ratio. */
  isLogarithm?: boolean;
  at(parameters: Float64Array): Linearised;
}

export function difference(first: number, second: number): Contrast['at'] {
  return (parameters) => ({
    value: parameters[first] - parameters[second],
    terms: [
      [first, 1],
      [second, -1],
    ],
  });
}

/** A start for a utility or log-weight that a model file gives as minus infinity. */
export const VERY_UNLIKELY = -20;

/** The penalty is least where values that can shift together have a mean of 0. */
export function centred(values: number[]): number[] {
  const mean = values.reduce((total, value) => total + value / values.length, 0);
  return values.map((value) => value - mean);
}

import type { BaseModel } from '../models/family.ts';
import type { Instance } from '../optimization/instance.ts';
import type { LogProbabilities, Measure } from '../optimization/measure.ts';
import type { GoalSettings } from '../optimization/problem.ts';
import type { Warning } from '../support/errors.ts';

export type GoalSetting = keyof GoalSettings;

/**
 * As much of a problem as a goal reads, with prices from an attribute listed already. A result
 * holds enough of it to be put in words.
 */
export interface Asked extends Partial<GoalSettings> {
  base: readonly string[];
}

/** All that the program knows of a goal. See docs/contributing/adding-a-goal.md. */
export interface Goal {
  /** 1 to lower its value, −1 to raise it. */
  sign: 1 | -1;
  /** The settings that it reads. A problem that gives any other is refused. */
  takes: readonly GoalSetting[];
  /** The fewest base options, and segments, with which the question has a point. */
  needs: { base: number; segments: number };
  /** Checks the settings against the model, and throws an InputError if they do not fit. */
  measure(model: BaseModel, asked: Asked): Measure;
  words: GoalWords;
  /** What is amiss with the question itself, whatever the answer. */
  warnings?(model: BaseModel, asked: Asked): Warning[];
  /** The outcome without the part that is due to people leaving the base, where that is a false gain. */
  withoutLeavers?(change: Change): LogProbabilities;
  /** The value among those who choose a base option, for a goal that can be measured so. */
  amongStayers?(logProbabilities: LogProbabilities): number;
  /** For a count: how near a set comes to raising it. Null where it cannot rise. */
  nearness?(instance: Instance): Nearness | null;
  /** For a count, which has no standard error: the differences of shares that a trial must show. */
  claims?(change: Change): Claim[];
  /** The gain, split by where it comes from. `extras` are on offer after the change. */
  sources?(change: Change, extras: readonly number[]): GainSource[];
}

/** What the segments do with today's menu and with another. */
export interface Change {
  instance: Instance;
  before: LogProbabilities;
  after: LogProbabilities;
}

export interface Nearness {
  measure: Measure;
  describe(extras: readonly number[]): { segment: string; margin: number };
}

/** A figure that is positive if the advice works. */
export interface Claim {
  label: string;
  figure: (seen: Omit<Change, 'instance'>) => number;
}

export interface GainSource {
  label: string;
  amount: number;
}

export interface GoalWords {
  /** "Make the segments agree". */
  label: string;
  /** As an analyst would ask it: "Which menu earns most?" */
  question: string;
  /** A run's name, if it is given none. */
  title(asked: Asked): string;
  /** What the value is, inside a sentence: "revenue per choice". */
  noun(asked: Asked): string;
  /** How to read the value, in a sentence or two. */
  definition(asked: Asked): string;
  /** A value to about so many digits. Without this, it is a plain number. */
  format?(value: number, digits: number): string;
  /** For a value made of probabilities, which people read in hundredths: what those are called. */
  hundredths?: 'points' | '%';
  /** Why a base of fewer options than it `needs` leaves nothing to decide. */
  loneBase?: string;
  /** For a value that reads badly as an amount: "Bus" and "the favourite of 2 segments". */
  standing?(
    asked: Asked,
    value: number,
    format: (value: number) => string,
    model?: BaseModel,
  ): [subject: string, complement: string];
  /** What a count counts: "segments". */
  counted?(asked: Asked): string;
  /** What no set can do where the best value is 0: "make Bus the favourite of any segment". */
  unreachable?(asked: Asked): string;
  /** Likewise for a gain: "wins 2 more segments". */
  gain?(asked: Asked, amount: number): string;
}

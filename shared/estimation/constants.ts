// The options' own constants in a utility: one for each, or one only for the opt-outs.
import { utilityValue, type Utility } from '../models/family.ts';
import { difference, type Contrast } from './contrast.ts';
import type { SegmentTask } from './estimator.ts';
import { centred, VERY_UNLIKELY } from './form.ts';
import type { SoftmaxForm } from './softmax-likelihood.ts';

/** Constants as the first parameters of a form. */
export interface Constants {
  size: number;
  /** By item: its parameter, or −1 where it has no constant. */
  parameterOf: Int32Array;
  contrasts(reference: number): Contrast[];
  /** By item: the constant plus `shifts`, the item's terms. */
  write(parameters: Float64Array, shifts: number[], reference: number): number[];
  read(utilities: Utility[], shifts: number[]): number[];
}

export function constantsOf({ items, constants }: SegmentTask): Constants {
  const parameterOf = new Int32Array(items.length).fill(-1);
  constants.forEach((item, parameter) => (parameterOf[item] = parameter));
  // Where every option has one, only their differences mean anything.
  const isRelative = constants.length === items.length;
  return {
    size: constants.length,
    parameterOf,
    contrasts: (reference) =>
      constants.map((item, parameter) => ({
        name: items[item],
        role: 'item',
        against: isRelative ? items[reference] : null,
        isReference: isRelative && item === reference,
        items: isRelative ? [item, reference] : [item],
        at: isRelative
          ? difference(parameter, parameterOf[reference])
          : (parameters) => ({ value: parameters[parameter], terms: [[parameter, 1]] }),
      })),
    write(parameters, shifts, reference) {
      const origin = isRelative ? parameters[parameterOf[reference]] : 0;
      return shifts.map((shift, item) =>
        parameterOf[item] < 0 ? shift : parameters[parameterOf[item]] - origin + shift,
      );
    },
    read(utilities, shifts) {
      const own = constants.map((item) => {
        const utility = utilityValue(utilities[item]);
        return (Number.isFinite(utility) ? utility : VERY_UNLIKELY) - shifts[item];
      });
      return isRelative ? centred(own) : own;
    },
  };
}

/** For a form with a parameter for every option: those of options without a constant stay at 0. */
export function withConstantsOf<Segment, Own extends SoftmaxForm<Segment>>(
  { items, constants }: SegmentTask,
  form: Own & SoftmaxForm<Segment>,
  parameterOf: (item: number) => number,
): Own {
  if (constants.length === items.length) return form;
  const held = items.flatMap((_, item) => (constants.includes(item) ? [] : parameterOf(item)));
  const isHeld = new Uint8Array(form.size);
  for (const parameter of held) isHeld[parameter] = 1;
  const origin = new Float64Array(form.size);
  return {
    ...form,
    addGradient(parameters, set, slopes, gradient) {
      form.addGradient(parameters, set, slopes, gradient);
      for (const parameter of held) gradient[parameter] = 0;
    },
    involved: (set) => form.involved(set).filter((parameter) => !isHeld[parameter]),
    contrasts: (reference, faced) =>
      form
        .contrasts(reference, faced)
        .filter((contrast) => contrast.at(origin).terms.some(([index]) => !isHeld[index])),
    read: (segment, shifts) =>
      form.read(segment, shifts)?.map((value, index) => (isHeld[index] ? 0 : value)) ?? null,
  };
}

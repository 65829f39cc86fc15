// A mixed logit's parameters: the constants, a spread for each random term, and the terms' means.
import type { Contrast } from '#shared/estimation/contrast.ts';
import type { Form } from '#shared/estimation/form.ts';
import type { Column } from '#shared/specification/design.ts';
import type { MnlModel } from '../../mnl/model.ts';
import { logSpreadOf, type MixedSegment } from '../model.ts';
import type { RandomTerm } from './tastes.ts';

/** At a spread of 0 the likelihood is level in it, so a climb starts no nearer than this. */
const LEAST_START = 0.05;

export interface NamedTerm extends RandomTerm {
  column: Column;
}

export function mixedForm(
  logit: Form<MnlModel['segments'][number]>,
  terms: readonly NamedTerm[],
): Form<MixedSegment> {
  return {
    size: logit.size + terms.length,
    contrasts: (reference, faced) => [
      ...logit.contrasts(reference, faced),
      ...terms.map((term): Contrast => ({
        name: `sd:${term.column.name}`,
        role: 'sd',
        against: null,
        isReference: false,
        items: [],
        scale: term.column.scale,
        at: (parameters) => standardDeviation(term, parameters),
      })),
    ],
    write: (parameters, shifts, reference) => ({
      ...logit.write(parameters, shifts, reference),
      random: terms.map((term) => ({
        name: term.column.name,
        distribution: term.isLogNormal ? 'log-normal' : 'normal',
        sd: standardDeviation(term, parameters).value / term.column.scale,
      })),
    }),
    read(segment, shifts) {
      const constants = logit.read(segment, shifts);
      const spreads = terms.map(({ column: { name, scale }, isLogNormal }) => {
        const sd = segment.random.find((other) => other.name === name)?.sd ?? 0;
        const mean = segment.attributes?.find((other) => other.name === name)?.coefficient ?? 0;
        return (isLogNormal ? logSpreadOf(mean, sd) : sd * scale) || LEAST_START;
      });
      return constants && [...constants, ...spreads];
    },
  };
}

/** Of the coefficient of the term's standardised column. A spread's sign means nothing. */
function standardDeviation(
  { mean, spread, isLogNormal }: RandomTerm,
  parameters: Float64Array,
): ReturnType<Contrast['at']> {
  const [centre, width] = [parameters[mean], parameters[spread]];
  if (!isLogNormal) return { value: Math.abs(width), terms: [[spread, width < 0 ? -1 : 1]] };
  const ratio = Math.sqrt(Math.expm1(width * width));
  const slope = ratio > 0 ? (width * Math.exp(width * width)) / ratio : 1;
  return {
    value: Math.abs(centre) * ratio,
    terms: [
      [mean, Math.sign(centre) * ratio],
      [spread, Math.abs(centre) * slope],
    ],
  };
}

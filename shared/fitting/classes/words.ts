// What sets a latent class apart, in sentences.
import type { Estimate, FitSummary, SegmentFit, Trait } from '#shared/models/fit-summary.ts';
import { sum } from '#shared/support/numbers.ts';
import { formatNumber, formatPercent, listNames } from '#shared/support/text.ts';

/** In standard errors. */
const CLEAR = 2;
const MOST_NAMED = 3;

export interface ClassWords {
  name: string;
  size: string;
  tastes: string;
  /** Absent where no column describes the people. */
  people?: string;
}

/** One for each of the model's segments, or none if they are not classes. */
export function describeClassesInWords({ classes, segments }: FitSummary): ClassWords[] {
  if (!classes) return [];
  return segments.map((own, index) => {
    const first = index - (index % classes);
    const others = segments.slice(first, first + classes).filter((other) => other !== own);
    const { name, share = 0, shareStandardError: error, traits } = own;
    const whose = segments.length > classes ? "its segment's people" : 'people';
    return {
      name,
      size: `${formatPercent(share)} of ${whose}${error ? ` (standard error ${formatPercent(error)})` : ''}.`,
      tastes: describeTastes(own, others),
      people: traits && describeTraits(traits),
    };
  });
}

function describeTastes(own: SegmentFit, others: SegmentFit[]): string {
  const total = sum(others.map(({ share = 0 }) => share));
  const gaps = own.estimates.flatMap((estimate, row) => {
    const rivals = others.map(({ estimates, share = 0 }) => ({
      ...estimates[row],
      part: share / total,
    }));
    if ([estimate, ...rivals].some(({ status }) => status !== 'estimated')) return [];
    const elsewhere = sum(rivals.map(({ part, value }) => part * value));
    // For the ranking alone, the classes' errors are taken as independent.
    const error = Math.hypot(
      estimate.standardError ?? Infinity,
      ...rivals.map(({ part, standardError }) => part * (standardError ?? Infinity)),
    );
    return { estimate, elsewhere, z: Math.abs(estimate.value - elsewhere) / error };
  });
  const clearest = gaps.filter(({ z }) => z >= CLEAR).sort((a, b) => b.z - a.z);
  if (clearest.length === 0) return "No estimate is clearly apart from the other classes'.";
  const parts = clearest.slice(0, MOST_NAMED).map(({ estimate, elsewhere }) => {
    const [here, there] = [estimate.value, elsewhere].map((value) => formatNumber(value, 3));
    return `${leaningOf(estimate, elsewhere)} (${here} against ${there})`;
  });
  return `Beside the others, it ${listNames(parts)}.`;
}

function leaningOf({ name, role, value }: Estimate, elsewhere: number): string {
  const degree = Math.abs(value) > Math.abs(elsewhere) ? 'more' : 'less';
  if (role !== 'attribute') return `likes ${name} ${value > elsewhere ? 'more' : 'less'}`;
  if (value * elsewhere < 0) return `${value > 0 ? 'seeks' : 'avoids'} ${name}`;
  return `${value > 0 ? 'values' : 'minds'} ${name} ${degree}`;
}

function describeTraits(traits: Trait[]): string {
  if (traits.length === 0) return "None of the people's columns clearly sets it apart.";
  const parts = traits.slice(0, MOST_NAMED).map(({ column, level, inClass, overall }) => {
    if (level !== undefined)
      return `${column} is ${level} for ${formatPercent(inClass, 0)} (${formatPercent(overall, 0)} overall)`;
    return `${column} averages ${formatNumber(inClass, 3)} (${formatNumber(overall, 3)} overall)`;
  });
  return `Among its people, ${listNames(parts)}.`;
}

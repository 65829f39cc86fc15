// Labels and column names for one thing that are not spelt alike: "public transport" and pt.
import { meansNoChoice } from '../cells.ts';
import { withoutAccents } from '../guessing/hints.ts';
import { stemKey } from './families.ts';

const MOST_LEFT_OVER = 30;

/** Stems such as the "total" of cost_total, which name no item. */
export const summaryStem =
  /^(total|sum|all|any|n|count|mean|avg|average|median|min|max|diff|ratio|index|paid|chosen|id|unit)$/i;

/** Whether one is part of the other, but for its ending, or is some of its letters in order, the first among them. */
export function areAkin(one: string, other: string): boolean {
  const [short, long] = [one, other]
    .map((text) => withoutAccents(stemKey(text)).replace(/[^\p{L}\p{N}]/gu, ''))
    .sort((a, b) => a.length - b.length);
  if (!/\p{L}/u.test(short)) return false;
  if (short.length >= 3 && long.includes(short)) return true;
  if (short.length >= 5 && long.startsWith(short.slice(0, -1))) return true;
  let at = 0;
  for (const letter of long) if (short.startsWith(letter, at)) at += letter.length;
  return short[0] === long[0] && at === short.length;
}

/**
 * Adds to the matches of labels to stems those pairs that are akin to each other and to nothing
 * else that is left. Where nothing matched exactly, it takes every stem matching to be believed.
 */
export function withAbbreviations(
  labels: readonly string[],
  stems: readonly string[],
  exact: readonly number[],
): number[] {
  const taken = new Set(exact);
  const freeLabels = [...labels.keys()].filter((at) => exact[at] < 0 && !meansNoChoice(labels[at]));
  const freeStems = [...stems.keys()].filter(
    (at) => !taken.has(at) && !summaryStem.test(stems[at]),
  );
  const found = [...exact];
  if (Math.max(freeLabels.length, freeStems.length) > MOST_LEFT_OVER) return found;
  let pairs = freeLabels.flatMap((label) =>
    freeStems
      .filter((stem) => areAkin(labels[label], stems[stem]))
      .map((stem) => ({ label, stem })),
  );
  // A stem with one label settles that label, which may leave another stem with only one.
  for (;;) {
    const all = pairs;
    const labelsOf = (stem: number): number => all.filter((pair) => pair.stem === stem).length;
    const sure = all.filter(({ stem }) => labelsOf(stem) === 1);
    const next = sure.find(({ label }) => sure.filter((pair) => pair.label === label).length === 1);
    if (!next) break;
    found[next.label] = next.stem;
    pairs = all.filter(({ label }) => label !== next.label);
  }
  const isWhole = stems.length > 1 && found.filter((stem) => stem >= 0).length === stems.length;
  return isWhole || exact.some((stem) => stem >= 0) ? found : [...exact];
}

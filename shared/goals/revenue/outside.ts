// The outside options are the base items that earn nothing: competitors, and "none".
import type { Warning } from '../../support/errors.ts';
import type { Change, GainSource } from '../goal.ts';
import { Earnings } from './measure.ts';

export function warnWithoutOutside(base: readonly string[], earning: readonly string[]): Warning[] {
  if (base.some((item) => !earning.includes(item))) return [];
  const message =
    'The base holds no competitor and no "none", so everyone must choose from your own menu, however poor it is. ' +
    'Put in the base what people would choose instead.';
  return [{ code: 'no-outside-option', message }];
}

/**
 * Earnings are the share S that goes to one's own options, times what one such choice earns, m.
 * So the gain is (S′ − S) m′ + S (m′ − m). Whoever is left with nothing to choose is not in S.
 */
export function splitGain(
  { instance, before, after }: Change,
  extras: readonly number[],
): GainSource[] {
  const measure = Earnings.of(instance);
  const { base, current, predictors } = instance;
  const [inside, insideAfter] = [current, extras].map((offered) => {
    const menu = [...base, ...offered];
    const isOwn = menu.map((item, at) => Number(at >= base.length || measure.prices[item] !== 0));
    return measure.average(
      predictors.map((predictor) => predictor(menu)),
      isOwn,
    );
  });
  const earned = measure.value(after);
  const won = insideAfter > 1e-12 ? (1 - inside / insideAfter) * earned : -measure.value(before);
  const moved = earned - measure.value(before) - won;
  const rounded = (amount: number): number =>
    Math.abs(amount) > 1e-12 * measure.scale ? amount : 0;
  return [
    { label: 'Won from the base', amount: rounded(won) },
    { label: 'Moved between your own options', amount: rounded(moved) },
  ];
}

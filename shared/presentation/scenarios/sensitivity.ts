import { UNIDENTIFIED } from '../../models/identified.ts';
import type { Sensitivity } from '../../simulator/simulator.ts';
import { chartedIn, chartTitle, pointLabel, type Measure } from './tables.ts';
import { isInDoubt, variationLabel } from './words.ts';

/** How the share runs, and where the earnings are highest. */
export function describeSensitivity(sensitivity: Sensitivity): string {
  const { points } = sensitivity;
  const [share, earnings] = chartedIn(sensitivity);
  const valuesOf = ({ of }: Measure): number[] =>
    points.map(({ forecast }) => of(forecast, forecast.market)?.value ?? 0);
  const labelAt = (at: number): string => pointLabel(sensitivity, points[at]);
  const isOfLevels = typeof points[0].value === 'string';
  const highest = (measure: Measure): string => {
    const values = valuesOf(measure);
    const at = values.indexOf(Math.max(...values));
    const isAtEnd = !isOfLevels && (at === 0 || at === points.length - 1);
    const caveat = isAtEnd ? ', which is the end of the range' : '';
    return `${chartTitle(measure)} is highest, ${measure.unit.value(values[at])}, at ${labelAt(at)}${caveat}.`;
  };
  const last = points.length - 1;
  const [first, end] = [0, last].map((at) => share.unit.value(valuesOf(share)[at]));
  const whose = share.isTotal ? 'your share' : `the share of ${share.label}`;
  const run = isOfLevels
    ? highest(share)
    : `As ${variationLabel(sensitivity)} goes from ${labelAt(0)} to ${labelAt(last)}, ${whose} goes from ${first} to ${end}.`;
  const doubt = points.some(({ forecast }) => isInDoubt(forecast)) && UNIDENTIFIED.text;
  return [run, earnings && highest(earnings), doubt].filter(Boolean).join(' ');
}

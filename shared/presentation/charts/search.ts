import type { EChartsOption } from 'echarts';
import type { Result } from '../../optimization/result.ts';
import type { ChartColors } from './theme.ts';

export type SearchStep = Pick<Result, 'seconds' | 'value' | 'bound'>;

/** The best value and the bound over time. They meet when the answer is proved. */
export function searchChart(
  steps: readonly SearchStep[],
  colors: ChartColors,
  inUnits = (value: number): number => value,
): EChartsOption {
  // The first moments are far from the rest, and would flatten it.
  const start = (steps.at(-1)?.seconds ?? 0) / 20;
  const shown = steps.filter(({ seconds }) => seconds >= start);
  const line = (name: string, field: 'value' | 'bound', color: string): object => ({
    type: 'line',
    name,
    color,
    step: 'end',
    symbol: 'none',
    lineStyle: { type: field === 'bound' ? 'dashed' : 'solid' },
    data: shown.map((step) => [step.seconds, step[field] === null ? null : inUnits(step[field])]),
  });
  return {
    legend: { top: 0, left: 0, icon: 'roundRect' },
    grid: { left: 48, right: 24, top: 32, bottom: 24 },
    xAxis: { type: 'value', axisLabel: { formatter: '{value} s' }, splitLine: { show: false } },
    yAxis: { type: 'value', splitNumber: 3, scale: true },
    series: [
      line('Best set so far', 'value', colors.accent),
      line('Bound: no set can pass it', 'bound', colors.muted),
    ],
  };
}

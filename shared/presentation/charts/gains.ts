import type { EChartsOption } from 'echarts';
import type { BootstrapResult } from '#shared/evidence/bootstrap/bootstrap.ts';
import { doingNothing, gainLabel, scaleOf } from '../../advice/words.ts';
import type { Problem } from '../../optimization/problem.ts';
import { countOf, formatNumber } from '../../support/text.ts';
import type { ChartColors } from './theme.ts';

const MOST_BINS = 24;

/** A histogram of the advised set's gain over the refits. Bars outside its interval are grey. */
export function gainChart(
  { gains, gain }: BootstrapResult,
  problem: Problem,
  colors: ChartColors,
): EChartsOption {
  const [bins, scale] = [binsOf(gains), scaleOf(problem)];
  return {
    grid: { left: 40, right: 16, top: 32, bottom: 44 },
    xAxis: {
      type: 'category',
      data: bins.map(({ middle }) => formatNumber(scale.of(middle), 3)),
      name: gainLabel(`Gain over ${doingNothing(problem)}`, scale),
      nameLocation: 'middle',
      nameGap: 28,
    },
    yAxis: { type: 'value', name: 'Refits', minInterval: 1 },
    tooltip: {
      formatter(point) {
        const [{ name, value }] = [point].flat();
        return `About ${name}: ${countOf(Number(value), 'refit')}`;
      },
    },
    series: {
      type: 'bar',
      barCategoryGap: '12%',
      barMaxWidth: 48,
      data: bins.map(({ middle, count }) => ({
        value: count,
        itemStyle: {
          color: middle >= gain.low && middle <= gain.high ? colors.accent : colors.neutral,
        },
      })),
    },
  };
}

/** Counts of segments take few values, and each gets a bar of its own. */
function binsOf(values: readonly number[]): { middle: number; count: number }[] {
  const distinct = [...new Set(values)].sort((a, b) => a - b);
  const binCount = Math.min(MOST_BINS, Math.ceil(1.5 * Math.sqrt(values.length)));
  if (distinct.length <= binCount) {
    return distinct.map((middle) => ({
      middle,
      count: values.filter((value) => value === middle).length,
    }));
  }
  const [least] = distinct;
  const width = (distinct[distinct.length - 1] - least) / binCount;
  const bins = Array.from({ length: binCount }, (_, bin) => ({
    middle: least + (bin + 0.5) * width,
    count: 0,
  }));
  for (const value of values)
    bins[Math.min(binCount - 1, Math.floor((value - least) / width))].count++;
  return bins;
}

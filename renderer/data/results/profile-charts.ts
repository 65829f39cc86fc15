import type { BarSeriesOption, EChartsOption, ScatterSeriesOption } from 'echarts';
import {
  segmentColor,
  segmentSymbol,
  type ChartColors,
} from '#shared/presentation/charts/theme.ts';
import type { Profile, SegmentProfile } from '#shared/data/profile.ts';
import { range } from '#shared/support/numbers.ts';
import { countOf, formatPercent } from '#shared/support/text.ts';

const MOST_ITEMS = 20;
const MOST_SEGMENTS = 20;
/** Past this many segments the bars of an item would be too thin, and points take their place. */
const MOST_BARS = 3;

/** The segments one by one, or everyone together where there are too many to show. */
export function shownSegments({
  segments,
  observations,
  offered,
  chosen,
}: Profile): SegmentProfile[] {
  const fits = segments.length <= MOST_SEGMENTS && segments[0].offered.length > 0;
  return fits ? segments : [{ name: 'Everyone', observations, offered, chosen }];
}

/** The most chosen first. */
export function shownItems({ items, chosen }: Profile): number[] {
  return range(items.length)
    .sort((a, b) => chosen[b] - chosen[a])
    .slice(0, MOST_ITEMS);
}

function shareChosen({ offered, chosen }: SegmentProfile, item: number): number | null {
  return offered[item] > 0 ? chosen[item] / offered[item] : null;
}

export function sharesHeight(profile: Profile): number {
  const segments = shownSegments(profile).length;
  const rowHeight = segments > MOST_BARS ? 28 : 14 + 11 * segments;
  return 60 + rowHeight * shownItems(profile).length;
}

export function sharesChart(profile: Profile, colors: ChartColors): EChartsOption {
  const segments = shownSegments(profile);
  const items = shownItems(profile);
  const isSplit = segments.length > 1;
  const marks = (index: number): BarSeriesOption | ScatterSeriesOption =>
    segments.length > MOST_BARS
      ? { type: 'scatter', symbol: segmentSymbol(index), symbolSize: 10 }
      : { type: 'bar', barMaxWidth: 14, barGap: '15%', itemStyle: { borderRadius: 2 } };
  return {
    legend: { show: isSplit, type: 'scroll', top: 0, left: 0 },
    grid: { top: isSplit ? 32 : 4, right: 20, bottom: 0, left: 0 },
    tooltip: {
      trigger: 'axis',
      axisPointer: { type: 'shadow' },
      valueFormatter: (share) => (typeof share === 'number' ? formatPercent(share) : 'not offered'),
    },
    xAxis: { type: 'value', axisLabel: { formatter: (share: number) => formatPercent(share, 0) } },
    yAxis: {
      type: 'category',
      inverse: true,
      data: items.map((item) => profile.items[item]),
      axisLabel: { interval: 0, width: 170, overflow: 'truncate' },
    },
    series: segments.map((segment, index) => ({
      ...marks(index),
      name: segment.name,
      color: isSplit ? segmentColor(index) : colors.accent,
      data: items.map((item) => shareChosen(segment, item)),
    })),
  };
}

export function setSizesChart({ setSizes }: Profile, colors: ChartColors): EChartsOption {
  return {
    grid: { top: 8, right: 8, bottom: 0, left: 0 },
    tooltip: {
      formatter(point) {
        const { size, observations } = setSizes[[point].flat()[0].dataIndex];
        return `${countOf(Math.round(observations), 'choice')} among ${size} options`;
      },
    },
    xAxis: {
      type: 'category',
      name: 'Options offered',
      nameLocation: 'middle',
      nameGap: 26,
      data: setSizes.map(({ size }) => size),
    },
    yAxis: {
      type: 'value',
      name: 'Choices',
      nameLocation: 'middle',
      minInterval: 1,
      splitNumber: 3,
    },
    series: {
      type: 'bar',
      color: colors.accent,
      barMaxWidth: 48,
      itemStyle: { borderRadius: 2 },
      data: setSizes.map(({ observations }) => observations),
    },
  };
}

// How every chart looks, in the window and in a report.

export type Scheme = 'light' | 'dark';

export interface ChartColors {
  background: string;
  text: string;
  muted: string;
  /** Grid lines. */
  line: string;
  /** A series that belongs to no segment. */
  accent: string;
  /** What a series is compared with: a baseline, a bound, "before". */
  neutral: string;
  /** From least to most. */
  sequential: string[];
  /** From negative through zero to positive. */
  diverging: string[];
}

export const chartColors: Record<Scheme, ChartColors> = {
  light: {
    background: '#ffffff',
    text: '#1b2230',
    muted: '#586277',
    line: '#e7e9ef',
    accent: '#2f5bd3',
    neutral: '#aab2c2',
    sequential: ['#f0f4fd', '#8faaee', '#1e3f9e'],
    diverging: ['#c2550a', '#f6f6f6', '#1f66b0'],
  },
  dark: {
    background: '#1c2028',
    text: '#e7eaf0',
    muted: '#a3abbb',
    line: '#313744',
    accent: '#8fb0ff',
    neutral: '#667087',
    sequential: ['#222a3d', '#4668c0', '#bcd0ff'],
    diverging: ['#f29a4e', '#292e38', '#6fb1f5'],
  },
};

const CHART_FONT = "'Inter Variable', system-ui, 'Segoe UI', sans-serif";

// Okabe and Ito's palette, then colours from Paul Tol's: all are visible on both backgrounds.
// prettier-ignore
const palette = [
  '#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#999933', '#aa4499',
  '#44bb99', '#ee8866', '#6666cc', '#ccbb44', '#117733', '#ffaabb', '#888888', '#bb5566',
  '#99ddff', '#997700', '#bbcc33', '#ee3377',
];

const symbols = ['circle', 'rect', 'triangle', 'diamond', 'pin', 'arrow', 'roundRect'];

/** By the segment's place in its dataset or model, which is the same in both. */
export function segmentColor(segment: number): string {
  return palette[segment % palette.length];
}

/** Past about eight segments colour alone tells them apart for nobody, so points differ in shape too. */
export function segmentSymbol(segment: number): string {
  return symbols[segment % symbols.length];
}

/** The second argument of ECharts' `init`. */
export function chartTheme(scheme: Scheme): Record<string, unknown> {
  const { background, text, muted, line, neutral } = chartColors[scheme];
  const axis = {
    axisLine: { lineStyle: { color: neutral } },
    axisTick: { show: false },
    axisLabel: { color: muted },
    nameTextStyle: { color: muted },
    splitLine: { lineStyle: { color: line } },
  };
  return {
    color: palette,
    backgroundColor: 'transparent',
    textStyle: { fontFamily: CHART_FONT, color: text },
    // Labels are measured a little short, and would be cut at the chart's edge.
    grid: { outerBounds: { left: 2, right: 2, top: 2, bottom: 4 } },
    // ECharts takes a line's height from a Chinese character, which is too low where no font has it.
    categoryAxis: { ...axis, axisLabel: { color: text, lineHeight: 14 } },
    valueAxis: axis,
    logAxis: axis,
    legend: {
      textStyle: { color: text },
      pageTextStyle: { color: muted },
      pageIconColor: text,
      pageIconInactiveColor: neutral,
      itemGap: 20,
      itemWidth: 12,
      itemHeight: 12,
    },
    visualMap: { textStyle: { color: muted } },
    tooltip: {
      backgroundColor: background,
      borderColor: line,
      textStyle: { color: text, fontSize: 12 },
    },
  };
}

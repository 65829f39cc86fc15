import { init } from 'echarts';
import { expect, test } from 'vitest';
import { withSafeNames } from '#shared/presentation/charts/safe-names.ts';

test('names that every object inherits are drawn, and leave Object.prototype alone', () => {
  const names = ['__proto__', 'constructor', 'hasOwnProperty', 'two\n__proto__'];
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 900, height: 300 });
  chart.setOption(
    withSafeNames({
      legend: {},
      xAxis: { type: 'category', data: names },
      yAxis: { axisLabel: { formatter: () => '__proto__' } },
      series: names.map((name) => ({ type: 'bar', name, data: [1, 2, 3, 4] })),
    }),
  );
  const svg = chart.renderToSVGString().replaceAll('\u2060', '');
  chart.dispose();
  expect(Object.keys(Object.prototype)).toEqual([]);
  for (const name of names.slice(0, 3)) expect(svg).toContain(`>${name}</text>`);
});

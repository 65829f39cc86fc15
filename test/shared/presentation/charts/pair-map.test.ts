import { expect, test } from 'vitest';
import { Ranking } from '#shared/advice/sweep-scores.ts';
import type { SweepCell } from '#shared/api/records.ts';
import { pairMapOf, regionAround } from '#shared/presentation/charts/pair-map.ts';
import { range, sum } from '#shared/support/numbers.ts';
import { seededRandom } from '#shared/support/random.ts';

test.each([2, 45, 46, 137])(
  'a map of %i options holds every pair, and each can be reached',
  (size) => {
    const random = seededRandom(size);
    const items = range(size).map((at) => `Option ${at}`);
    const pairs = items.flatMap((first, at) =>
      items.slice(at + 1).map((second) => [first, second]),
    );
    const cells = pairs.map(
      (base, runId) => ({ runId, base, target: null, baseline: 1, value: random() }) as SweepCell,
    );
    const ranking = new Ranking('agreement');
    for (let at = 0; at < cells.length; at += 500) ranking.add(cells.slice(at, at + 500));
    const { best } = ranking;
    expect(best.map(({ value }) => value)).toEqual(
      cells.map(({ value }) => value).sort((a, b) => (a ?? 0) - (b ?? 0)),
    );

    const map = pairMapOf(items, best);
    expect(map.rows.length).toBeLessThanOrEqual(45);
    expect(sum(map.cells.map((cell) => cell.pairs))).toBe(pairs.length);
    expect(map.cells[0].result).toBe(best[0]);
    if (map.block === 1) return;
    for (const cell of map.cells.filter((_, at) => at % 37 === 0)) {
      const closer = pairMapOf(items, best, regionAround(map, cell));
      expect(closer.block).toBe(1);
      expect(closer.cells.some(({ result }) => result === cell.result)).toBe(true);
    }
  },
);

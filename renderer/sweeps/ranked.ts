import { shallowRef, watch, type ShallowRef } from 'vue';
import { Ranking } from '#shared/advice/sweep-scores.ts';
import type { SweepSummary } from '#shared/api/records.ts';
import { call } from '../platform/index.ts';

const PAGE = 4000;

type Ranked = Pick<Ranking, 'results' | 'best' | 'problems'>;

/** One sweep's results. Each is read once, so that looking at a growing sweep stays cheap. */
export function useRanked(sweep: () => SweepSummary | undefined): ShallowRef<Ranked | null> {
  const ranked = shallowRef<Ranked | null>(null);
  let ranking: Ranking | undefined;
  let after = 0;

  watch(sweep, async (summary, _, onCleanup) => {
    if (!summary) return;
    let isCurrent = true;
    onCleanup(() => (isCurrent = false));
    ranking ??= new Ranking(summary.plan.objective);
    for (let isFull = true; isFull;) {
      const cells = await call('sweeps.cells', { id: summary.id, after, limit: PAGE });
      if (!isCurrent) return;
      if (cells.length > 0) ranking.add(cells);
      after = cells.at(-1)?.runId ?? after;
      isFull = cells.length === PAGE;
    }
    const { results, best, problems } = ranking;
    if (results !== ranked.value?.results) ranked.value = { results, best, problems };
  });
  return ranked;
}

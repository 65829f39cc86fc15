import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { climb } from '#shared/estimation/lbfgs.ts';
import { surfaceOf } from '#shared/estimation/maximum.ts';
import { firstStarts } from '#shared/estimation/starts.ts';
import { fitSegmentAt } from '#shared/fitting/fit.ts';
import { planFit } from '#shared/fitting/plan.ts';
import { hireCrew } from '#electron/worker/crew/index.ts';
import { countedData } from '#test/support/fitting.ts';

const counts = { AB: [30, 10], AC: [12, 25], ABC: [9, 30, 14], BCD: [7, 8, 20] };

test('a helper thread gives the same segments and climbs as the fit itself', async () => {
  const plan = await planFit(countedData(counts, { ...counts, AB: [5, 40] }), { kind: 'mnl' });
  const crew = hireCrew(plan, undefined, 2);
  const lone = await planFit(countedData(counts), { kind: 'cdm' });
  const climbers = hireCrew(lone, undefined, 2);
  try {
    // The fit dawdles until the helper has started in time to take the second segment.
    for (let doneHere = 2; doneHere === 2;) {
      doneHere = 0;
      const fits = await crew.shareSegments(2, async (index) => {
        doneHere++;
        await setTimeout(200);
        return fitSegmentAt(plan, index, {});
      });
      expect(fits).toEqual([await fitSegmentAt(plan, 0, {}), await fitSegmentAt(plan, 1, {})]);
    }

    const task = { ...lone.segments[0], ridge: lone.settings.ridge, seed: 1 };
    const stopping = { tolerance: 1e-6, leastRise: 0, maxIterations: 30 };
    const climbs = firstStarts(task).map((start) => ({ start, stopping }));
    const surface = surfaceOf(task.likelihood, task.sample, task.ridge);
    const expected = climbs.map(({ start }) => climb(surface, start, stopping));
    for (let doneHere = climbs.length; doneHere === climbs.length;) {
      doneHere = 0;
      const summits = climbers.shareClimbs(climbs, (index) => {
        doneHere++;
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
        return expected[index];
      });
      expect(summits).toEqual(expected);
    }
  } finally {
    crew.dismiss();
    climbers.dismiss();
  }
});

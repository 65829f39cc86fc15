import { expect, test } from 'vitest';
import { prepare, solve } from '#shared/advice/solve.ts';
import { modelKinds } from '#shared/families/index.ts';
import { goalNames } from '#shared/goals/index.ts';
import { Search } from '#shared/optimization/search.ts';
import { searchPart } from '#shared/optimization/solvers/exact/rounds.ts';
import { seededRandom } from '#shared/support/random.ts';
import { SearchThreads } from '#electron/worker/crew/search.ts';
import { seeds } from '#test/support/random-cases.ts';
import { randomModel } from '#test/support/random-models.ts';
import { crewOfOne, problemOf, randomProblem, settingsOf } from '#test/support/random-problems.ts';

const ITEMS = { cdm: 18, nl: 16 };
const timeless = (result) => ({ ...result, seconds: 0 });

test.each(modelKinds)('under %s, it does not matter who searches a part, or when', async (kind) => {
  let parts = 0;
  for (const seed of seeds(goalNames().length)) {
    const random = seededRandom(seed);
    const items = ITEMS[kind] ?? 10;
    const model = randomModel(kind, random, { items, segments: 4, pullSize: 0.2 });
    const problem = randomProblem(random, model, goalNames()[seed % goalNames().length]);
    const settings = settingsOf({ solver: seed % 2 === 0 ? 'auto' : 'exact' });
    const searchAfresh = (part) => {
      parts++;
      const { instance, expertise } = prepare(structuredClone(model), problem, settings);
      return searchPart(new Search(instance, settings), expertise, structuredClone(part));
    };
    const strangers = {
      soloWork: 1,
      start: (all) => () => all.toReversed().map(searchAfresh).reverse(),
    };
    const alone = await solve(model, problem, settings, { crew: crewOfOne });
    expect(timeless(await solve(model, problem, settings, { crew: strangers }))).toEqual(
      timeless(alone),
    );
    expect(alone.status).toBe('optimal');
    expect(alone.value).toBeCloseTo((await solve(model, problem, settings)).value, 5);
  }
  // Some families need far larger problems to get past the first dive.
  if (kind in ITEMS) expect(parts).toBeGreaterThan(1);
});

test('helper threads take parts, and the answer is that of one core', async () => {
  const model = randomModel('cdm', seededRandom(2), { items: 25, segments: 2, pullSize: 0.2 });
  const problem = problemOf({ base: ['i0', 'i1'], objective: 'agreement' });
  const settings = settingsOf({ timeLimit: 100 });
  const threads = new SearchThreads({ model, problem, settings }, 2, 1);
  let [dealt, searchedHere] = [0, 0];
  const crew = {
    soloWork: 1,
    start(parts, secondsLeft) {
      const join = threads.start(parts, secondsLeft);
      return (searchHere) => {
        dealt += parts.length;
        return join((part) => {
          searchedHere++;
          return searchHere(part);
        });
      };
    },
  };
  const alone = timeless(await solve(model, problem, settings, { crew: crewOfOne }));
  // The first runs may be over before the helper has started.
  for (let runs = 0; dealt === searchedHere && runs < 500; runs++)
    expect(timeless(await solve(model, problem, settings, { crew }))).toEqual(alone);
  threads.dismiss();
  expect(searchedHere).toBeLessThan(dealt);
});

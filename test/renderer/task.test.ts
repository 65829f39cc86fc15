import { expect, test } from 'vitest';
import { useTask } from '#renderer/common/task.ts';
import { Cancelled } from '#shared/api/failure.ts';
import { InputError } from '#shared/support/errors.ts';

/** Starts a run that the test ends by hand. */
function start(state) {
  const { promise, resolve, reject } = Promise.withResolvers();
  let task;
  const outcome = state.run((given) => ((task = given), promise));
  return { task, outcome, resolve, reject };
}

test('a run that is overtaken is cancelled, and its updates and outcome are ignored', async () => {
  const state = useTask();
  const [first, second] = [start(state), start(state)];
  expect([first.task.signal.aborted, second.task.signal.aborted]).toEqual([true, false]);

  second.task.onUpdate({ stage: 'New', fraction: 0.5, partial: 'new' });
  first.task.onUpdate({ stage: 'Old', fraction: 0.9, partial: 'old' });
  first.resolve('old');
  expect(await first.outcome).toBeUndefined();
  expect(state).toMatchObject({ running: true, partial: 'new', progress: { stage: 'New' } });

  second.resolve('new');
  expect(await second.outcome).toBe('new');
  expect(state).toMatchObject({ running: false, partial: null, progress: null });
});

test('a cancelled run may give its best so far, and is no failure if it gives nothing', async () => {
  const state = useTask();
  const kept = start(state);
  state.cancel();
  kept.resolve('best so far');
  expect(await kept.outcome).toBe('best so far');

  const lost = start(state);
  lost.reject(new Cancelled());
  await lost.outcome;
  expect(state).toMatchObject({ running: false, failure: null });
});

test('a failure stands until the next run', async () => {
  const state = useTask();
  await state.run(() => Promise.reject(new InputError('bad-setting', 'Line 3 is short.')));
  expect(state.failure).toMatchObject({ kind: 'input', message: 'Line 3 is short.' });
  start(state);
  expect(state.failure).toBeNull();
});

import { createPinia } from 'pinia';
import { setImmediate } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { useLibrary } from '#renderer/shell/library.ts';

const replies = vi.hoisted(() => [] as ((list: unknown[]) => void)[]);
vi.mock('#renderer/platform/index.ts', () => ({
  call: () => new Promise((resolve) => replies.push(resolve)),
}));

function answerOldestRefresh(name: string) {
  for (const reply of replies.splice(0, 2)) reply([{ name }]);
  return setImmediate();
}

test('a refresh that is overtaken twice ends with the newest lists in place', async () => {
  const library = useLibrary(createPinia());
  const seenByFirst = library.refresh().then(() => library.models);
  library.refresh();
  await answerOldestRefresh('first');
  library.refresh();
  await answerOldestRefresh('second');
  await answerOldestRefresh('third');
  expect(await seenByFirst).toEqual([{ name: 'third' }]);
});

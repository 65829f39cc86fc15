import { expect, onTestFinished, test, vi } from 'vitest';
import { isAttended, notices, notify, PLAIN_MILLISECONDS } from '#renderer/shell/notices.ts';

test('a notice goes by itself, but not while it is being read', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  notify('Saved.');
  isAttended.value = true;
  vi.advanceTimersByTime(3 * PLAIN_MILLISECONDS);
  expect(notices.value).toHaveLength(1);
  isAttended.value = false;
  vi.advanceTimersByTime(PLAIN_MILLISECONDS);
  expect(notices.value).toHaveLength(0);
});

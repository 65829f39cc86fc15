import { shallowRef } from 'vue';
import { failureOf } from '#shared/api/failure.ts';

export interface Notice {
  id: number;
  text: string;
  failed: boolean;
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
const PLAIN_MILLISECONDS = 5000;
const ACTION_MILLISECONDS = 20_000;

export const notices = shallowRef<Notice[]>([]);
let count = 0;

export function notify(text: string, action?: Notice['action']): void {
  const id = show({ text, failed: false, action });
  setTimeout(() => dismiss(id), action ? ACTION_MILLISECONDS : PLAIN_MILLISECONDS);
}

/** For a failure with no place of its own on a screen. It stays until it is dismissed. */
export function notifyFailure(error: unknown): void {
  const { kind, message } = failureOf(error);
  if (kind === 'cancelled') return;
  if (kind === 'fault') console.error(error);
  show({ text: message, failed: true });
}

export function dismiss(id: number): void {
  notices.value = notices.value.filter((notice) => notice.id !== id);
}

function show(notice: Omit<Notice, 'id'>): number {
  const others = notices.value.filter(({ text, action }) => action || text !== notice.text);
  notices.value = [...others, { ...notice, id: ++count }].slice(-MOST_SHOWN);
  return count;
}

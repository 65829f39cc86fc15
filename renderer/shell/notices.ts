import { shallowRef } from 'vue';
import { failureOf } from '#shared/api/failure.ts';

export interface Notice {
  id: number;
  text: string;
  failed: boolean;
  action?: { label: string; run: () => unknown };
}

const MOST_SHOWN = 3;
export const PLAIN_MILLISECONDS = 5000;
const ACTION_MILLISECONDS = 20_000;

export const notices = shallowRef<Notice[]>([]);
/** The pointer or the focus is on them, so none goes by itself. */
export const isAttended = shallowRef(false);
let count = 0;

export function notify(text: string, action?: Notice['action']): void {
  const id = show({ text, failed: false, action });
  const expire = (): unknown =>
    isAttended.value ? setTimeout(expire, PLAIN_MILLISECONDS) : dismiss(id);
  setTimeout(expire, action ? ACTION_MILLISECONDS : PLAIN_MILLISECONDS);
}

/** For a failure with no place of its own on a screen. It stays until it is dismissed. */
export function notifyFailure(error: unknown): void {
  const { kind, message } = failureOf(error);
  if (kind === 'cancelled') return;
  if (kind === 'fault') console.error(error);
  show({ text: message, failed: true });
}

export function dismiss(id: number): void {
  isAttended.value = false;
  notices.value = notices.value.filter((notice) => notice.id !== id);
}

function show(notice: Omit<Notice, 'id'>): number {
  const others = notices.value.filter(({ text, action }) => action || text !== notice.text);
  notices.value = [...others, { ...notice, id: ++count }].slice(-MOST_SHOWN);
  return count;
}

// What the browser host sends over HTTP. It is JSON that keeps what a structured clone keeps and
// JSON loses (NaN, infinities, typed arrays, maps, sets), so the window sees the same over IPC.
import type { Reply, Update } from './protocol.ts';

/** Paths under the secret folder that the address names. */
export const routes = { events: 'api/events', requests: 'api/requests', files: 'api/files' };

/** One line of a window's event stream. */
export type TaskEvent = { taskId: string } & ({ update: Update } | { reply: Reply });

/** Starts a string that stands for something else. A user's text that starts with it gets a second. */
const MARK = '\0';

const collections = {
  Map,
  Set,
  Float64Array,
  Float32Array,
  Int32Array,
  Uint32Array,
  Int16Array,
  Uint16Array,
  Int8Array,
  Uint8Array,
};
type Collection = new (entries: unknown[]) => Iterable<unknown>;
const byName = new Map(Object.entries(collections) as [string, Collection][]);
const names = new Map<unknown, string>([...byName].map(([name, type]) => [type, name]));

export function encode(message: unknown): string {
  return JSON.stringify(message, (_, value: unknown) => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : `${MARK}${value}`;
    if (typeof value === 'string') return value.startsWith(MARK) ? MARK + value : value;
    const name = value instanceof Object && names.get(value.constructor);
    // A boxed string passes through here unescaped and is then written as a plain one.
    return name ? [new String(MARK + name), ...(value as Iterable<unknown>)] : value;
  });
}

export function decode(text: string): unknown {
  if (!text.includes('"\\u0000')) return JSON.parse(text);
  return JSON.parse(text, (_, value: unknown) => {
    if (Array.isArray(value) && names.has(value[0])) {
      return new (value[0] as Collection)(value.slice(1));
    }
    if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
    const rest = value.slice(1);
    return rest.startsWith(MARK) ? rest : (byName.get(rest) ?? Number(rest));
  });
}

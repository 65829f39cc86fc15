// ECharts keys plain objects by the texts that it draws. An item called "constructor" then gets a
// wrong width, and one called "__proto__" writes to Object.prototype and breaks the whole program.

const inherited = new RegExp(`^(${Object.getOwnPropertyNames(Object.prototype).join('|')})$`, 'gm');
const WORD_JOINER = '\u2060';

/** A chart's option with an invisible character after each such text, in what its callbacks give too. */
export function withSafeNames<Option>(option: Option): Option {
  return guarded(option) as Option;
}

function guarded(value: unknown): unknown {
  if (typeof value === 'string') return value.replace(inherited, `$1${WORD_JOINER}`);
  if (typeof value === 'function') {
    return (...parameters: unknown[]) => guarded(Reflect.apply(value, undefined, parameters));
  }
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(guarded);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, entry]) => [guarded(key), guarded(entry)]),
  );
}

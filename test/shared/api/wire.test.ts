import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decode, encode } from '#shared/api/wire.ts';

test('keeps what JSON loses', () => {
  const message = {
    numbers: [NaN, Infinity, -Infinity, 0.1],
    shares: new Float64Array([0.5, NaN]),
    byName: new Map([['\0Set', new Set([1])]]),
    empty: new Uint8Array(),
  };
  expect(decode(encode(message))).toStrictEqual(message);
});

test("a user's text stays text, whatever it looks like", () => {
  const text = fc.constantFrom(
    '\0',
    '\0NaN',
    '\0\0',
    '\0Map',
    '"\\u0000',
    '__proto__',
    'constructor',
    '\n',
  );
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      text,
      fc.array(tie('value'), { maxLength: 3 }),
      fc.dictionary(text, tie('value'), { maxKeys: 3 }),
    ),
  }));
  const check = (message) => {
    expect(encode(message)).not.toContain('\n');
    expect(JSON.stringify(decode(encode(message)))).toBe(JSON.stringify(message));
  };
  fc.assert(fc.property(value, check), { seed: 1, numRuns: 300 });
});

import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '#shared/support/decode.ts';

const text = 'Café,2 €\r\nChef’s salad,3 €\r\n';

test.each([
  ['utf-8', false],
  ['utf-8', true],
  ['utf-16le', true],
  ['utf-16be', true],
  ['windows-1252', false],
] as const)('text in %s is read (byte order mark: %s)', (encoding, addBOM) => {
  expect(decodeText(iconv.encode(text, encoding, { addBOM }))).toBe(text);
});

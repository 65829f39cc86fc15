import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import type { TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';
import { bytesOf, type DataFile } from './bytes.ts';
import type { GuessedEncoding } from './code-page.ts';

/** From raw text, which has a character for each byte, to what it says. */
export type Decode = (raw: string) => string;

const SAMPLED_TEXTS = 300;
const LONGEST_PHRASE = 200;
const beyondAscii = /[\x80-\xff]/;

const byteOrderMarks = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** The encoding that a byte-order mark or the user gives, or that zero bytes give away. */
export function declaredEncoding(start: Buffer, given: string | undefined): string | undefined {
  const named = checkedEncoding(given);
  const hex = start.toString('hex', 0, 4);
  const marked = byteOrderMarks.find(([mark]) => hex.startsWith(mark))?.[1];
  if (marked ?? named) return marked ?? named;
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < start.length / 20 || Math.min(...zeros) >= Math.max(...zeros) / 4)
    return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function checkedEncoding(given: string | undefined): string | undefined {
  if (given === undefined || iconv.encodingExists(given))
    return given?.toLowerCase().replace(/^utf.?8$/, 'utf-8');
  throw new InputError(
    'bad-setting',
    `The encoding ${quote(given)} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
  );
}

/** The code page of a text file that is not UTF-8. Null if it mostly is, and so is damaged. */
export async function guessEncoding(file: DataFile): Promise<GuessedEncoding | null> {
  const phrases = await phrasesBeyondAscii(file);
  const foreign = phrases.filter((phrase) => !isRawUtf8(phrase));
  if (foreign.length <= phrases.length / 2) return null;
  return (await import('./code-page.ts')).guessCodePage(foreign, file.name);
}

/** Distinct runs of words, raw. */
async function phrasesBeyondAscii(file: DataFile): Promise<string[]> {
  const phrases = new Set<string>();
  let unfinished = '';
  for await (const chunk of bytesOf(file)) {
    const parts = (unfinished + chunk.toString('latin1')).split(/[^ @-~\x80-\xff]+/);
    unfinished = (parts.pop() ?? '').slice(-LONGEST_PHRASE);
    for (const part of parts) if (beyondAscii.test(part)) phrases.add(part);
    if (phrases.size >= SAMPLED_TEXTS) break;
  }
  if (beyondAscii.test(unfinished)) phrases.add(unfinished);
  return [...phrases].slice(0, SAMPLED_TEXTS);
}

/** For a binary file's texts: by the user's word, or else the file's, or else by their look. */
export async function decoderOfRaw(
  rawTexts: Iterable<string>,
  declared: string | undefined,
  source: TableSource,
): Promise<Decode> {
  // A file that says ASCII may hold more, and has then said nothing.
  const isTelling =
    declared !== undefined && iconv.encodingExists(declared) && !/ascii|20127/i.test(declared);
  const known = isTelling ? checkedEncoding(declared) : undefined;
  let encoding = checkedEncoding(source.options.encoding) ?? known ?? 'utf-8';
  if (encoding === 'utf-8' && source.options.encoding === undefined) {
    const foreign = new Set<string>();
    for (const raw of rawTexts) {
      if (beyondAscii.test(raw) && !isRawUtf8(raw) && !isCutUtf8(raw)) foreign.add(raw);
      if (foreign.size === SAMPLED_TEXTS) break;
    }
    if (foreign.size > 0) {
      const guess = (await import('./code-page.ts')).guessCodePage([...foreign], source.name);
      source.warnings.push(guess.warning);
      encoding = guess.encoding;
    }
  }
  source.options.encoding = encoding;
  return (raw) => {
    if (!beyondAscii.test(raw)) return raw;
    // A file that is meant to be UTF-8 may have only some texts from an older one.
    const actual = known === 'utf-8' && isRawUtf8(raw) ? known : encoding;
    return iconv.decode(Buffer.from(raw, 'latin1'), actual).replace(/\uFFFD$/, '');
  };
}

/** The same text as raw UTF-8. It is left as it is if the encoding is unknown. */
export function rawUtf8Of(raw: string, encoding: string): string {
  if (/^utf/i.test(encoding) || !iconv.encodingExists(encoding)) return raw;
  return Buffer.from(iconv.decode(Buffer.from(raw, 'latin1'), encoding)).toString('latin1');
}

function isRawUtf8(raw: string): boolean {
  return isUtf8(Buffer.from(raw, 'latin1'));
}

/** Statistics packages cut a long text at a count of bytes, even within a character. */
function isCutUtf8(raw: string): boolean {
  const whole = raw.replace(/[\xc2-\xf4][\x80-\xbf]{0,2}$/, '');
  return beyondAscii.test(whole) && isRawUtf8(whole);
}

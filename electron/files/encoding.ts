import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { QuestionError } from '#shared/data/question.ts';
import { InputError, type Warning } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';
import { bytesOf, type DataFile } from './bytes.ts';

const byteOrderMarks = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

/** The encoding that a byte-order mark or the user gives, or that zero bytes give away. */
export function declaredEncoding(start: Buffer, given: string | undefined): string | undefined {
  if (given !== undefined && !iconv.encodingExists(given)) {
    throw new InputError(
      'bad-setting',
      `The encoding ${quote(given)} is not known. Try utf-8, utf-16le, windows-1252 or shift_jis.`,
    );
  }
  const hex = start.toString('hex', 0, 4);
  const marked = byteOrderMarks.find(([mark]) => hex.startsWith(mark))?.[1];
  if (marked ?? given) return marked ?? given?.toLowerCase().replace(/^utf.?8$/, 'utf-8');
  const zeros = [0, 0];
  start.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < start.length / 20 || Math.min(...zeros) >= Math.max(...zeros) / 4)
    return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

interface CodePage {
  encoding: string;
  /** The characters beyond ASCII that text in it mostly consists of. */
  common: RegExp;
}

/** Their accented letters stand among ASCII ones. The first wins a tie, being by far the most used. */
const latinPages: CodePage[] = [
  {
    encoding: 'windows-1252',
    common:
      /[àáâãäåæçèéêëìíîïñòóôõöøùúûüßœ€°–—‘’“”…«»\u00a0]|(?<!\p{L})[£¥¿¡©®§½×]|[²³ºª®™](?!\p{L})/giu,
  },
  { encoding: 'windows-1250', common: /[áäąćčďéęěíłńňóöőřśšťúůüűýźżžăâîşţ]/giu },
  { encoding: 'windows-1254', common: /[çğıİöşüâ]/giu },
  { encoding: 'macintosh', common: /[àâäçèéêëîïñóôöùûüáíúß]/gu },
  { encoding: 'cp850', common: /[àâäçèéêëîïñóôöùûüáíúß]/gu },
];

const otherPages: CodePage[] = [
  { encoding: 'windows-1251', common: /[оеаинтсрвлкмдпу]|(?<!\p{L})[А-Я](?=[а-я])/gu },
  { encoding: 'windows-1253', common: /[αοετινσςρκπλάίόέή]|(?<!\p{L})[Α-Ω](?=[ά-ώ])/gu },
  { encoding: 'windows-1255', common: /[יוהלארתבמשנ]/gu },
  { encoding: 'windows-1256', common: /[اليمونرتبةعدس]/gu },
  { encoding: 'shift_jis', common: /[\u3041-\u30ff\u4e00-\u9fff]/gu },
  { encoding: 'gbk', common: /[\u4e00-\u9fff]/gu },
  { encoding: 'big5', common: /[\u4e00-\u9fff]/gu },
  { encoding: 'euc-kr', common: /[\uac00-\ud7af]/gu },
];

const SAMPLED_WORDS = 300;

/**
 * The code page of a file that is not UTF-8, with a warning that shows what came of it. Asks where
 * no page stands out. Gives null for a file that is mostly UTF-8, and so is damaged.
 */
export async function guessCodePage(
  file: DataFile,
): Promise<{ encoding: string; warning: Warning } | null> {
  const words = await wordsBeyondAscii(file);
  const foreign = words.filter((word) => !isUtf8(Buffer.from(word, 'latin1')));
  if (foreign.length <= words.length / 2) return null;
  const sample = foreign.join(' ');
  const isLatin =
    (sample.match(/[\x80-\xff]{3,}/g) ?? []).join('').length <
    (sample.match(/[\x80-\xff]/g) ?? []).length / 3;
  const read = ({
    encoding,
    common,
  }: CodePage): { encoding: string; example: string; score: number } => {
    const text = iconv.decode(Buffer.from(sample, 'latin1'), encoding);
    const share = (text.match(common)?.length ?? 0) / (text.match(/\P{ASCII}/gu)?.length ?? 1);
    const example = text.split(' ').slice(0, 3).join(', ').slice(0, 60);
    return { encoding, example, score: text.includes('\uFFFD') ? -1 : share };
  };
  const ranked = (pages: CodePage[]): ReturnType<typeof read>[] =>
    pages
      .map(read)
      .filter(({ score }) => score >= 0)
      .sort((a, b) => b.score - a.score);

  const [likely, unlikely] = (isLatin ? [latinPages, otherPages] : [otherPages, latinPages]).map(
    ranked,
  );
  const lead = isLatin ? 1 : (likely[0]?.score ?? 0) - (likely[1]?.score ?? 0);
  if (likely.length > 0 && likely[0].score >= 0.7 && lead >= 0.1) {
    const { encoding, example } = likely[0];
    const message = `The file is not UTF-8, and was read as ${encoding}.`;
    const remedies = [{ setting: 'encoding', when: `If ${quote(example)} looks wrong` }];
    return { encoding, warning: { code: 'encoding-guessed', message, remedies } };
  }
  throw new QuestionError({
    text: `${file.name} is not UTF-8 text. Which encoding is it in?`,
    settings: ['encoding'],
    choices: [...likely, ...unlikely].map(({ encoding, example }) => ({
      label: `${encoding}: ${example}`,
      file: { encoding },
    })),
  });
}

/** Distinct words, as Latin-1 strings of their bytes. */
async function wordsBeyondAscii(file: DataFile): Promise<string[]> {
  const words = new Set<string>();
  let unfinished = '';
  for await (const chunk of bytesOf(file)) {
    const parts = (unfinished + chunk.toString('latin1')).split(/[^@-~\x80-\xff]+/);
    unfinished = (parts.pop() ?? '').slice(-200);
    for (const part of parts) if (/[\x80-\xff]/.test(part)) words.add(part);
    if (words.size >= SAMPLED_WORDS) break;
  }
  if (/[\x80-\xff]/.test(unfinished)) words.add(unfinished);
  return [...words].slice(0, SAMPLED_WORDS);
}

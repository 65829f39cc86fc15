// A list of options is a few words, too few for the detector alone: it takes "Café Thé" for Greek.
// So its confidence is weighed by how usual a code page is, and by whether the words look like words.
import iconv from 'iconv-lite';
import { chardet } from 'jschardet';
import { uniqueBy } from '#shared/data/arrays.ts';
import { QuestionError } from '#shared/data/question.ts';
import type { Warning } from '#shared/support/errors.ts';
import { quote } from '#shared/support/text.ts';

export interface GuessedEncoding {
  encoding: string;
  warning: Warning;
}

interface CodePage {
  encoding: string;
  /** The detector's name for it. */
  detected: string;
  /** What a word in it is unlikely to hold. */
  odd: RegExp;
  weight: number;
}

/** Accented letters stand among plain ones, and signs stand outside words. */
const oddInLatin =
  /\P{ASCII}{4}|^\P{ASCII}{3}$|\p{L}[[\p{S}\p{No}\p{Cc}¶§¿¡‰†‡]--[\p{ASCII}´]]\p{L}/v;
const oddInWestern = new RegExp(`${oddInLatin.source}|[ðþýÐÞÝŸ¹¾¼]|[£¥]\\p{L}`, 'v');
const oddElsewhere = /[a-z][\p{L}--\p{ASCII}]|[\p{L}--\p{ASCII}][a-z]|^\P{ASCII}$/v;

const page = (encoding: string, detected: string, odd: RegExp, weight = 1): CodePage => ({
  encoding,
  detected,
  odd,
  weight,
});
const pages = [
  page('windows-1252', 'cp1252', oddInWestern, 2),
  ...[1250, 1254, 1257].map((number) => page(`windows-${number}`, `cp${number}`, oddInLatin)),
  page('iso-8859-2', 'iso8859-2', oddInLatin, 0.9),
  page('macintosh', 'mac-roman', oddInLatin, 0.5),
  page('cp850', 'cp850', oddInLatin, 0.5),
  ...[1251, 1253, 1255, 1256, 874].map((number) =>
    page(`windows-${number}`, `cp${number}`, oddElsewhere),
  ),
  page('koi8-r', 'koi8-r', oddElsewhere, 0.9),
  page('shift_jis', 'cp932', oddElsewhere),
  page('euc-jp', 'euc_jis_2004', oddElsewhere, 0.9),
  page('gbk', 'gb18030', oddElsewhere),
  page('big5', 'big5hkscs', oddElsewhere),
  page('euc-kr', 'cp949', oddElsewhere),
];

/** A wrong Latin page spoils a few accents, but a wrong script spoils everything, and so must lead by this. */
const CLEAR_LEAD = 1.2;
/** The detector knows letters, and so makes "ú5" of "£5". */
const onlyWesternSigns = /^[\p{ASCII}£€°–—‘’“”…«»©®™\u00a0]*$/u;
const MOST_CHOICES = 10;

/**
 * The code page of texts that are not UTF-8, given with a character for each byte, and a warning
 * that shows what came of it. Asks where no page stands out.
 */
export function guessCodePage(rawTexts: readonly string[], name: string): GuessedEncoding {
  const sample = Buffer.from(`${rawTexts.join(' ')} `, 'latin1');
  const results = chardet.detectAll(sample, {
    ignoreThreshold: true,
    compatNames: false,
    includeEncodings: pages.map(({ detected }) => detected),
  });
  const readings = pages
    .map(({ encoding, detected, odd, weight }) => {
      const words = iconv
        .decode(sample, encoding)
        .split(' ')
        .filter((word) => /\P{ASCII}/u.test(word));
      const fit = words.filter((word) => !odd.test(word)).length / words.length;
      const confidence = results.find((result) => result.encoding === detected)?.confidence ?? 0;
      const isEvident = odd === oddInWestern && fit === 1 && onlyWesternSigns.test(words.join());
      const score = isEvident ? Infinity : weight * confidence * Math.max(0.1, fit) ** 2;
      return { encoding, words, score, isLatin: odd !== oddElsewhere };
    })
    .filter(({ words }) => !words.some((word) => word.includes('\uFFFD')));
  // Of pages that give the same text, the more usual one is named.
  const textOf = ({ words }: { words: string[] }): string => words.join(' ');
  const ranked = uniqueBy(
    readings.toSorted((a, b) => b.score - a.score),
    textOf,
  ).map((reading) => ({
    ...reading,
    encoding: (readings.find((other) => textOf(other) === textOf(reading)) ?? reading).encoding,
    example: reading.words.slice(0, 3).join(', ').slice(0, 60),
  }));

  const [best, next] = ranked;
  if (best.score > 0 && (best.isLatin || best.score >= CLEAR_LEAD * next.score)) {
    const warning = {
      code: 'encoding-guessed',
      message: `The file is not UTF-8, and was read as ${best.encoding}.`,
      remedies: [{ setting: 'encoding', when: `If ${quote(best.example)} looks wrong` }],
    };
    return { encoding: best.encoding, warning };
  }
  throw new QuestionError({
    text: `${name} is not UTF-8 text. Which encoding is it in?`,
    settings: ['encoding'],
    choices: ranked.slice(0, MOST_CHOICES).map(({ encoding, example }) => ({
      label: `${encoding}: ${example}`,
      file: { encoding },
    })),
  });
}

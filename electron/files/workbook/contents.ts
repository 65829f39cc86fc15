// What a workbook's sheets share, as ECMA-376 describes it.
import { posix } from 'node:path';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { DataFile } from '../bytes.ts';
import { Damage } from '../damage.ts';
import type { Archive } from '../packing/zip.ts';
import { elementsIn, scanXml } from './xml.ts';

export interface Workbook {
  sheets: Sheet[];
  /** Cells of text hold an index into these. */
  texts: string[];
  /** By style: whether it shows a number as a date. */
  showsDate: boolean[];
  /** When day 0 is, in milliseconds from 1970. */
  origin: number;
}

export interface Sheet {
  name: string;
  part: DataFile;
}

export const WORKBOOK_PATH = 'xl/workbook.xml';
/** The built-in formats of dates and times, East Asian ones included. */
const dateFormatRanges = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

export async function readContents(archive: Archive): Promise<Workbook> {
  const links = await elementsIn(archive.get('xl/_rels/workbook.xml.rels'), 'Relationship');
  const partAt = (target = ''): DataFile | undefined =>
    archive.get(posix.resolve('/xl', target).slice(1));
  const partOf = (kind: string): DataFile | undefined =>
    partAt(links.find(({ Type }) => Type?.endsWith(`/${kind}`))?.Target ?? `${kind}.xml`);
  const targets = new Map(links.map(({ Id, Target }) => [Id, Target]));

  const sheets = (await elementsIn(archive.get(WORKBOOK_PATH), 'sheet')).map((attributes) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const [name = '', part] = [attributes.name, partAt(targets.get(id))];
    if (!part) throw new Damage(`the sheet ${name} is missing`);
    return { name, part };
  });
  const [settings] = await elementsIn(archive.get(WORKBOOK_PATH), 'workbookPr');
  const isFrom1904 = ['1', 'true'].includes(settings?.date1904 ?? '');
  return {
    sheets,
    texts: await readTexts(partOf('sharedStrings')),
    showsDate: await readDateStyles(partOf('styles')),
    origin: isFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };
}

/** Gathers a text from its runs, without the guides to their pronunciation. */
export class TextGatherer {
  #text = '';
  #isInValue = false;
  #isInGuide = false;

  mark(name: string, isOpening: boolean): void {
    if (name === 'v' || name === 't') this.#isInValue = isOpening;
    else if (name === 'rPh') this.#isInGuide = isOpening;
  }

  add(text: string): void {
    if (this.#isInValue && !this.#isInGuide) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = '';
    // Characters that XML forbids are written as _x000D_.
    const plain = text.includes('_x')
      ? text.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
          String.fromCharCode(parseInt(code, 16)),
        )
      : text;
    return plain.trim();
  }
}

async function readTexts(part: DataFile | undefined): Promise<string[]> {
  const [texts, gatherer] = [[] as string[], new TextGatherer()];
  if (!part) return texts;
  await scanXml(part, {
    open: (name) => gatherer.mark(name, true),
    text: (text) => gatherer.add(text),
    close(name) {
      if (name === 'si') checkLimit('texts', texts.push(gatherer.take()), part.name);
      else gatherer.mark(name, false);
    },
  });
  return texts;
}

async function readDateStyles(part: DataFile | undefined): Promise<boolean[]> {
  const [patterns, formats] = [new Map<number, string>(), [] as number[]];
  let section = '';
  if (!part) return [];
  await scanXml(part, {
    open(name, attributes) {
      if (/^(numFmts|dxfs|cell(Style)?Xfs)$/.test(name)) section = name;
      else if (name === 'xf' && section === 'cellXfs') formats.push(Number(attributes().numFmtId));
      else if (name === 'numFmt' && section === 'numFmts') {
        const { numFmtId, formatCode = '' } = attributes();
        patterns.set(Number(numFmtId), formatCode);
      }
    },
  });
  return formats.map((format) => {
    const pattern = patterns.get(format);
    if (pattern !== undefined) return isDatePattern(pattern);
    return dateFormatRanges.some(([first, last]) => format >= first && format <= last);
  });
}

/** What is quoted, escaped or in brackets is only shown: `0 "days"` is a number. */
function isDatePattern(pattern: string): boolean {
  const codes = pattern.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General|\.0+/gi, '');
  return /[ymdhs]/i.test(codes) && !/[0#?]/.test(codes);
}

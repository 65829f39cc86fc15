import iconv from 'iconv-lite';
import { Parser } from 'saxen';
import { checkLimit } from '#shared/data/size-caps.ts';
import { bytesOf, type DataFile } from '../bytes.ts';
import { Damage } from '../damage.ts';

export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefix, which each writer chooses for itself. */
export interface XmlListener {
  open: (name: string, attributes: () => Attributes) => void;
  close?: (name: string) => void;
  text?: (text: string) => void;
  /** Asked between chunks. */
  hasEnough?: () => boolean;
}

/** In bytes. A cell holds at most 32,767 characters. */
const LONGEST_ELEMENT = 2 ** 20;

export async function scanXml(part: DataFile, listener: XmlListener): Promise<void> {
  const parser = new Parser();
  let sinceTag = 0;
  parser.on('openTag', (name, attributes, decode) => {
    sinceTag = 0;
    listener.open(localName(name), () => decoded(attributes(), decode));
  });
  parser.on('closeTag', (name) => listener.close?.(localName(name)));
  parser.on('text', (text, decode) => listener.text?.(decode(text)));
  parser.on('cdata', (text) => listener.text?.(text));
  parser.on('error', ({ message }) => {
    throw new Damage(`its XML is broken: ${message}`);
  });
  let decoder: ReturnType<typeof iconv.getDecoder> | undefined;
  for await (const chunk of bytesOf(part)) {
    decoder ??= iconv.getDecoder(chunk[0] >= 0xfe ? 'utf-16' : 'utf-8');
    if (sinceTag > LONGEST_ELEMENT) throw new Damage('a cell is longer than a workbook allows');
    sinceTag += chunk.length;
    parser.write(decoder.write(chunk));
    if (listener.hasEnough?.()) return;
  }
  parser.end();
}

/** The attributes of each element with this name. */
export async function elementsIn(
  part: DataFile | undefined,
  wanted: string,
): Promise<Attributes[]> {
  const found: Attributes[] = [];
  if (!part) return found;
  await scanXml(part, {
    open(name, attributes) {
      if (name === wanted) checkLimit('members', found.push(attributes()), part.name);
    },
  });
  return found;
}

function localName(name: string): string {
  return name.length < 3 ? name : name.slice(name.indexOf(':') + 1);
}

function decoded(attributes: Record<string, string>, decode: (text: string) => string): Attributes {
  for (const key in attributes) attributes[key] = decode(attributes[key]);
  return attributes;
}

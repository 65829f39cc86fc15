// The smallest writers of zip, xlsx, SPSS and Stata files: for what haven cannot write, such as
// big-endian files and old code pages, and for files too large to keep.
import { crc32, deflateRawSync } from 'node:zlib';
import iconv from 'iconv-lite';

type Cell = string | number;
export type Rows = [names: string[], ...cells: Cell[][]];

export interface Style {
  isBigEndian?: boolean;
  encoding?: string;
  /** By column: the labels of the values 1, 2, 3… */
  labels?: Record<string, string[]>;
}

function writer({ isBigEndian = false, encoding = 'utf-8' }: Style = {}) {
  let [buffer, length] = [Buffer.alloc(1024), 0];
  const room = (count: number) => {
    if (length + count > buffer.length) buffer = Buffer.concat([buffer], 2 * (length + count));
    return (length += count) - count;
  };
  const order = isBigEndian ? 'BE' : 'LE';
  const encoded = new Map<string, Buffer>();
  const encode = (text: string) => {
    if (!encoded.has(text)) encoded.set(text, iconv.encode(text, encoding));
    return encoded.get(text);
  };
  const out = {
    encode,
    bytes(bytes: Uint8Array, width = bytes.length, padding = 0) {
      const at = room(width);
      buffer.fill(padding, at, at + width).set(bytes, at);
    },
    text: (text: string, width?: number, padding?: number) =>
      out.bytes(encode(text), width, padding),
    whole(width: number, ...values: number[]) {
      for (const value of values) {
        const at = room(width);
        buffer[`writeUInt${order}`](value >>> 0, at, width);
      }
    },
    real(kind: 'Float' | 'Double', value: number) {
      const at = room(kind === 'Float' ? 4 : 8);
      buffer[`write${kind}${order}`](value, at);
    },
    finish: () => buffer.subarray(0, length),
  };
  return out;
}

/** `size` overrides what each entry declares that it unpacks to. */
export function zipOf(files: Record<string, string | Uint8Array>, size?: number) {
  const [body, directory] = [writer(), writer()];
  for (const [name, contents] of Object.entries(files)) {
    const [bytes, start] = [Buffer.from(contents), body.finish().length];
    const packed = deflateRawSync(bytes);
    body.whole(4, 0x04034b50);
    directory.whole(4, 0x02014b50);
    directory.whole(2, 20);
    for (const out of [body, directory]) {
      out.whole(2, 20, 0, 8, 0, 33);
      out.whole(4, crc32(bytes), packed.length, size ?? bytes.length);
      out.whole(2, Buffer.byteLength(name), 0);
    }
    directory.whole(2, 0, 0, 0, 0, 0);
    directory.whole(4, start);
    for (const out of [body, directory]) out.text(name);
    body.bytes(packed);
  }
  const [count, start] = [Object.keys(files).length, body.finish().length];
  body.bytes(directory.finish());
  body.whole(4, 0x06054b50, 0);
  body.whole(2, count, count);
  body.whole(4, directory.finish().length, start);
  body.whole(2, 0);
  return body.finish();
}

/** A workbook of one sheet, from the XML of its rows and of any other parts. */
export const xlsxOf = (rows: string, parts: Record<string, string | Uint8Array> = {}) =>
  zipOf({
    'xl/workbook.xml': '<workbook><sheets><sheet name="Data" r:id="a"/></sheets></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<Relationships><Relationship Id="a" Target="/xl/s.xml"/></Relationships>',
    'xl/s.xml': `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
    ...parts,
  });

const TEXT_BYTES = 8;

/** Compressed with byte codes. Texts have at most 8 bytes. */
export function savOf([names, ...rows]: Rows, style: Style = {}) {
  const out = writer(style);
  out.text('$FL2', 64, 32);
  out.whole(4, 2, names.length, 1, 0, rows.length);
  out.real('Double', 100);
  out.text('', 84, 32);
  names.forEach((name, column) => {
    out.whole(4, 2, typeof rows[0][column] === 'string' ? TEXT_BYTES : 0, 0, 0, 0, 0);
    out.text(name, 8, 32);
  });
  for (const [name, labels] of Object.entries(style.labels ?? {})) {
    out.whole(4, 3, labels.length);
    labels.forEach((label, index) => {
      const { length } = out.encode(label);
      out.real('Double', index + 1);
      out.whole(1, length);
      out.text(label, 8 * Math.ceil((length + 1) / 8) - 1, 32);
    });
    out.whole(4, 4, 1, names.indexOf(name) + 1);
  }
  out.whole(4, 999, 0);
  const codeOf = (cell: Cell) =>
    Number.isInteger(cell) && Math.abs(+cell) < 100 ? 100 + +cell : 253;
  const cells = rows.flat();
  for (let at = 0; at < cells.length; at += 8) {
    const group = cells.slice(at, at + 8);
    out.bytes(Uint8Array.from(group, codeOf), 8);
    for (const cell of group.filter((each) => codeOf(each) === 253)) {
      if (typeof cell === 'string') out.text(cell, TEXT_BYTES, 32);
      else out.real('Double', cell);
    }
  }
  return out.finish();
}

/** Release 114 (Stata 10) or 117 (Stata 13). Numbers are floats, as they are by default in Stata. */
export function dtaOf([names, ...rows]: Rows, release: 114 | 117, style: Style = {}) {
  const [out, isTagged] = [writer(style), release === 117];
  const tagged = (tag: string, write: () => unknown) => {
    if (isTagged) out.text(`<${tag}>`);
    write();
    if (isTagged) out.text(`</${tag}>`);
  };
  const each = (tag: string, width: number, textOf: (name: string) => string = () => '') =>
    tagged(tag, () => names.forEach((name) => out.text(textOf(name), width)));
  if (isTagged) {
    out.text(
      `<stata_dta><header><release>117</release><byteorder>${style.isBigEndian ? 'M' : 'L'}SF</byteorder>`,
    );
  } else out.whole(1, release, style.isBigEndian ? 1 : 2, 1, 0);
  tagged('K', () => out.whole(2, names.length));
  tagged('N', () => out.whole(4, rows.length));
  tagged('label', () => out.text('', isTagged ? 1 : 81));
  tagged('timestamp', () => out.text('', isTagged ? 1 : 18));
  if (isTagged) out.text(`</header><map>${'\0'.repeat(112)}</map>`);
  const types = rows[0].map((cell) =>
    typeof cell === 'string' ? TEXT_BYTES : isTagged ? 65527 : 254,
  );
  tagged('variable_types', () => out.whole(isTagged ? 2 : 1, ...types));
  each('varnames', 33, (name) => name);
  tagged('sortlist', () => out.text('', 2 * names.length + 2));
  each('formats', 49);
  each('value_label_names', 33, (name) => (style.labels?.[name] ? name : ''));
  each('variable_labels', 81);
  tagged('characteristics', () => out.text('', isTagged ? 0 : 5));
  tagged('data', () => {
    for (const row of rows) {
      for (const cell of row) {
        if (typeof cell === 'string') out.text(cell, TEXT_BYTES);
        else out.real('Float', cell);
      }
    }
  });
  tagged('strls', () => {});
  tagged('value_labels', () => {
    for (const [name, labels] of Object.entries(style.labels ?? {})) {
      tagged('lbl', () => {
        out.whole(4, 8 + 40 * labels.length);
        out.text(name, 36);
        out.whole(4, labels.length, 32 * labels.length);
        out.whole(
          4,
          ...labels.map((_, index) => 32 * index),
          ...labels.map((_, index) => index + 1),
        );
        for (const label of labels) out.text(label, 32);
      });
    }
  });
  if (isTagged) out.text('</stata_dta>');
  return out.finish();
}

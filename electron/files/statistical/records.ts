// SPSS, Stata and SAS all store rows as records of one width, with each variable at its own offset.
import { checkLimit } from '#shared/data/size-caps.ts';
import { countOf, formatCount } from '#shared/support/text.ts';
import { ColumnBuilder } from '../column-builder.ts';
import { Damage } from '../damage.ts';
import { NumberCoder, type Cells } from '../number-coder.ts';
import type { ByteReader, ByteStream } from './byte-reader.ts';

/** Collects one variable from the records. */
export interface Collector {
  /** Takes so many records, which start where the reader stands. */
  collect(records: ByteReader, width: number, count: number): void;
  finish(): Cells;
}

export function numberCollector(
  offset: number,
  numberAt: (view: DataView, at: number) => number,
): Collector {
  const coder = new NumberCoder();
  return {
    collect({ view, at }, width, count) {
      for (let row = 0; row < count; row++) coder.add(numberAt(view, at + row * width + offset));
    },
    finish: () => coder.finish(),
  };
}

export function textCollector(
  name: string,
  offset: number,
  textAt: (buffer: Buffer, at: number) => string,
): Collector {
  const builder = new ColumnBuilder(name);
  return {
    collect({ buffer, at }, width, count) {
      for (let row = 0; row < count; row++) builder.add(textAt(buffer, at + row * width + offset));
    },
    finish() {
      const { values, codes } = builder.finish();
      return { values, codes };
    },
  };
}

export function checkExtent(rows: number, columns: number, name: string): void {
  checkLimit('columns', columns, name);
  checkLimit('lines', rows, name);
  checkLimit('cells', rows * columns, name);
}

/** Reads whole records until there are `most` or no more, and says how many there were. */
export async function readRecords(
  stream: ByteStream,
  { name, width, collectors }: { name: string; width: number; collectors: readonly Collector[] },
  most = Infinity,
): Promise<number> {
  if (width < 1) throw new Damage('it has no variables');
  let rows = 0;
  while (rows < most && (await stream.has(width))) {
    const count = Math.min(most - rows, Math.floor(stream.left / width));
    checkExtent((rows += count), collectors.length, name);
    for (const collector of collectors) collector.collect(stream, width, count);
    stream.skip(count * width);
  }
  return rows;
}

export function checkRowCount(found: number, declared: number): void {
  if (found === declared) return;
  const held = found > declared ? 'more' : formatCount(found);
  throw new Damage(`it declares ${countOf(declared, 'row')} and holds ${held}`);
}

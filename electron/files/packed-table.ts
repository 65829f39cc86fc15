/**
 * A table as bytes, for the workspace. The chunks, joined, are a run of sections, each a 32-bit
 * length and that many bytes: a JSON header, the line numbers, and then each column's codes and
 * values. Numbers are little-endian, and texts are JSON arrays of a batch of values each.
 */
import type { Codes, Column } from '#shared/data/column.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import { range } from '#shared/support/numbers.ts';

const VERSION = 1;
const CHUNK_BYTES = 4_000_000;
const CHARACTERS_PER_BATCH = 1_000_000;

interface Header {
  version: number;
  source: TableSource;
  /** `batches` is null for a column of numbers. */
  columns: (Omit<Column, 'values' | 'codes'> & { codeBytes: number; batches: number | null })[];
}

export function packTable({ source, columns, lines }: Table): Uint8Array[] {
  const values = columns.map((column) =>
    Array.isArray(column.values) ? batchesOf(column.values) : [column.values],
  );
  const header: Header = {
    version: VERSION,
    source,
    columns: columns.map((column, index) => ({
      name: column.name,
      label: column.label,
      storedCodes: column.storedCodes,
      codeBytes: column.codes.BYTES_PER_ELEMENT,
      batches: Array.isArray(column.values) ? values[index].length : null,
    })),
  };
  const sections = [
    jsonBytes(header),
    lines,
    ...columns.flatMap(({ codes }, index) => [codes, ...values[index]]),
  ];
  return chunked(sections.flatMap((section) => [Uint32Array.of(section.byteLength), section]));
}

export function unpackTable(chunks: Iterable<Uint8Array>): Table {
  const read = readerOf(chunks);
  const section = (): ArrayBuffer => read(new Uint32Array(read(4))[0]);
  const json = (): unknown => JSON.parse(new TextDecoder().decode(section()));
  const header = json() as Header;
  if (header.version !== VERSION) {
    throw new InputError(
      'newer-format',
      'This dataset was stored by a newer Choicewright. Update to open it.',
    );
  }
  const lines = new Uint32Array(section());
  const columns = header.columns.map(({ codeBytes, batches, ...column }): Column => {
    const Type = codeBytes === 1 ? Uint8Array : codeBytes === 2 ? Uint16Array : Uint32Array;
    const codes: Codes = new Type(section());
    const values =
      batches === null
        ? new Float64Array(section())
        : range(batches).flatMap(() => json() as string[]);
    return { ...column, values, codes };
  });
  return { source: header.source, columns, lines };
}

function jsonBytes(value: unknown): Uint8Array {
  return new TextEncoder().encode(JSON.stringify(value));
}

/** One string of all of a column's texts could be longer than a string may be. */
function batchesOf(texts: readonly string[]): ArrayBufferView[] {
  const batches: Uint8Array[] = [];
  for (let start = 0, end = 0; start < texts.length; start = end) {
    for (let size = 0; end < texts.length && size < CHARACTERS_PER_BATCH; end++)
      size += texts[end].length + 1;
    batches.push(jsonBytes(texts.slice(start, end)));
  }
  return batches;
}

function chunked(parts: readonly ArrayBufferView[]): Uint8Array[] {
  const total = parts.reduce((bytes, part) => bytes + part.byteLength, 0);
  const chunks = range(Math.ceil(total / CHUNK_BYTES)).map(
    (index) => new Uint8Array(Math.min(CHUNK_BYTES, total - index * CHUNK_BYTES)),
  );
  let written = 0;
  for (const part of parts) {
    let rest = new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
    while (rest.length > 0) {
      const piece = rest.subarray(0, CHUNK_BYTES - (written % CHUNK_BYTES));
      chunks[Math.floor(written / CHUNK_BYTES)].set(piece, written % CHUNK_BYTES);
      written += piece.length;
      rest = rest.subarray(piece.length);
    }
  }
  return chunks;
}

function readerOf(chunks: Iterable<Uint8Array>): (length: number) => ArrayBuffer {
  const iterator = chunks[Symbol.iterator]();
  let rest: Uint8Array = new Uint8Array(0);
  return (length) => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length;) {
      if (rest.length === 0) {
        const next = iterator.next();
        if (next.done)
          throw new InputError(
            'damaged-file',
            'The stored dataset is incomplete. Import its file again.',
          );
        rest = next.value;
      }
      const piece = rest.subarray(0, length - filled);
      bytes.set(piece, filled);
      filled += piece.length;
      rest = rest.subarray(piece.length);
    }
    return bytes.buffer;
  };
}

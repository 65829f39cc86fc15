import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type ColumnData,
} from 'hyparquet';
import { compressors } from 'hyparquet-compressors';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError, messageOf } from '#shared/support/errors.ts';
import { sum } from '#shared/support/numbers.ts';
import { quote } from '#shared/support/text.ts';
import { allBytesOf, type DataFile } from './bytes.ts';
import { cellText, shortestFloat32, TableBuilder } from './table-builder.ts';

/** Reads one column of one row group at a time. A row's line is its number. */
export async function readParquet(file: DataFile, source: TableSource): Promise<Table> {
  try {
    const buffer = file.path
      ? await asyncBufferFromFile(file.path)
      : new Uint8Array(await allBytesOf({ ...file, isUneven: true })).buffer;
    const metadata = await parquetMetadataAsync(buffer);
    const elements = parquetSchema(metadata).children.map(({ element }) => element);
    const names = elements.map(({ name }) => name);
    const rowCount = sum(metadata.row_groups.map((group) => Number(group.num_rows)));
    checkLimit('lines', rowCount, file.name);
    checkLimit('cells', rowCount * names.length, file.name);
    checkLimit(
      'bytes',
      sum(metadata.row_groups.map((group) => Number(group.total_byte_size))),
      file.name,
    );

    const builder = new TableBuilder(source, names);
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      file.onProgress?.({ stage: 'Reading the file', fraction: rowStart / Math.max(1, rowCount) });
      const rowEnd = rowStart + Number(group.num_rows);
      for (const [column, name] of names.entries()) {
        const pages: ArrayLike<unknown>[] = [];
        const onChunk = ({ columnData }: ColumnData): void => void pages.push(columnData);
        await parquetRead({
          file: buffer,
          metadata,
          compressors,
          columns: [name],
          rowStart,
          rowEnd,
          onChunk,
        });
        if (sum(pages.map(({ length }) => length)) !== rowEnd - rowStart) {
          throw new Error(`column ${quote(name)} is incomplete`);
        }
        const textOf = elements[column].type === 'FLOAT' ? float32Text : cellText;
        for (const page of pages) builder.addCells(column, Array.from(page, textOf));
      }
      while (rowStart < rowEnd) builder.endRow(++rowStart);
    }
    return builder.finish();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'damaged-file',
      `${file.name} is a damaged or unsupported Parquet file (${messageOf(error)}).`,
    );
  }
}

function float32Text(value: unknown): string {
  return cellText(typeof value === 'number' ? shortestFloat32(value) : value);
}

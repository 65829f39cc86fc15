import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { FileOptions } from '#shared/data/options.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import type { ReportProgress } from '#shared/support/progress.ts';
import { fileError } from '#electron/backend/files.ts';
import { firstBytesOf, type DataFile } from './bytes.ts';
import { refuseForeignFormat } from './foreign-formats.ts';
import { readTextFormat } from './text.ts';

/** Reads a data file of any supported format, which is told by its contents and not its name. */
export async function readTable(
  path: string,
  options: FileOptions = {},
  { name = basename(path), onProgress }: { name?: string; onProgress?: ReportProgress } = {},
): Promise<Table> {
  try {
    const status = await stat(path);
    if (!status.isFile()) {
      throw new InputError(
        'file-access',
        `${name} is ${status.isDirectory() ? 'a folder' : 'a pipe or device'}, not a file.`,
      );
    }
    checkLimit('bytes', status.size, name);
    onProgress?.({ stage: 'Reading the file', fraction: 0 });
    const file: DataFile = {
      path,
      name,
      size: status.size,
      isGzipped: false,
      shareRead: 0,
      onProgress,
    };
    file.isGzipped = (await firstBytesOf(file)).toString('hex', 0, 2) === '1f8b';
    return await readByFormat(file, {
      name,
      format: 'text',
      options: { ...options },
      sheets: [],
      warnings: [],
    });
  } catch (error) {
    throw fileError(`read ${name}`, error);
  }
}

/** The libraries for workbooks and Parquet load slowly, so they are loaded only when needed. */
async function readByFormat(file: DataFile, source: TableSource): Promise<Table> {
  const start = await firstBytesOf(file);
  const signature = start.toString('latin1', 0, 4);
  refuseForeignFormat(start, file.name);
  if (signature === 'PK\x03\x04') return (await import('./workbook.ts')).readXlsx(file, source);
  if (source.options.sheet !== undefined) {
    throw new InputError(
      'bad-setting',
      `${file.name} is not a workbook, so it has no sheet to choose.`,
    );
  }
  if (signature === 'PAR1' && !/^PAR1[\t -~]/.test(start.toString('latin1', 0, 5))) {
    return (await import('./parquet.ts')).readParquet(file, source);
  }
  return readTextFormat(file, source, start);
}

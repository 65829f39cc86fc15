import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { checkLimit } from '#shared/data/size-caps.ts';
import type { FileOptions } from '#shared/data/options.ts';
import type { Table, TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import type { ReportProgress } from '#shared/support/progress.ts';
import { fileError } from '#electron/backend/files.ts';
import { binaryFormats } from './binary-formats.ts';
import { firstBytesOf, passOverDisk, type DataFile } from './bytes.ts';
import { refuseForeignFormat } from './foreign-formats.ts';
import { decompressed } from './packing/compression.ts';
import { chooseMember } from './packing/members.ts';
import { readTextFormat } from './text.ts';

/** Enough for a compressed file in an archive that was compressed. An archive can hold itself. */
const DEEPEST_PACKING = 3;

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
    const { size } = status;
    checkLimit('bytes', size, name);
    onProgress?.({ stage: 'Reading the file', fraction: 0 });
    return await readPacked(
      { name, path, size, open: () => passOverDisk(path, size), shareRead: 0, onProgress },
      { name, format: 'text', options: { ...options }, sheets: [], warnings: [] },
      0,
    );
  } catch (error) {
    throw fileError(`read ${name}`, error);
  }
}

async function readPacked(file: DataFile, source: TableSource, depth: number): Promise<Table> {
  if (depth > DEEPEST_PACKING) throw packedTooDeep(file);
  const start = await firstBytesOf(file);
  const inside = await decompressed(file, start);
  if (inside) return readPacked(inside, source, depth + 1);
  if (!['504b0304', '504b0506'].includes(start.toString('hex', 0, 4)))
    return readUnpacked(file, source, start);

  const { withArchive } = await import('./packing/zip.ts');
  return withArchive(file, async (archive) => {
    if (archive.has('[Content_Types].xml') || archive.has('xl/workbook.xml')) {
      checkMemberApplies(source);
      return (await import('./workbook/read.ts')).readWorkbook(archive, source);
    }
    if (archive.has('mimetype') && archive.has('content.xml')) {
      throw new InputError(
        'unsupported-format',
        `${file.name} is an OpenDocument file. Save it as xlsx or CSV.`,
      );
    }
    if (source.members) throw packedTooDeep(file);
    const member = chooseMember(archive, source);
    source.name = member.name;
    return readPacked(member, source, depth + 1);
  });
}

async function readUnpacked(file: DataFile, source: TableSource, start: Buffer): Promise<Table> {
  const signature = start.toString('latin1', 0, 300);
  const binary = binaryFormats.find(({ startsSo }) => startsSo(signature));
  if (!binary) refuseForeignFormat(signature, file.name);
  checkMemberApplies(source);
  if (source.options.sheet !== undefined && !binary?.hasSheets) {
    throw new InputError(
      'bad-setting',
      `${file.name} is not a workbook, so there is no sheet to choose.`,
    );
  }
  if (!binary) return readTextFormat(file, source, start);
  source.format = binary.format;
  return (await binary.load())(file, source);
}

function checkMemberApplies({ name, options, members }: TableSource): void {
  if (options.member === undefined || members) return;
  throw new InputError(
    'bad-setting',
    `${name} is not a zip archive, so there is no file in it to choose.`,
  );
}

function packedTooDeep({ name }: DataFile): InputError {
  return new InputError(
    'unsupported-format',
    `${name} is an archive within an archive. Unpack it, and open the data file inside.`,
  );
}

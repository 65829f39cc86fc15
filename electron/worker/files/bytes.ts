import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { checkLimit } from '#shared/data/limits.ts';
import { InputError } from '#shared/errors.ts';
import type { ReportProgress } from '#shared/progress.ts';

export interface DataFile {
  path: string;
  /** What messages call it. */
  name: string;
  size: number;
  isGzipped: boolean;
  onProgress?: ReportProgress;
}

const chunkSize = 2 ** 16;
const bytesPerReport = 2 ** 21;

/** The file's bytes, decompressed. */
export async function* bytesOf(file: DataFile): AsyncGenerator<Buffer> {
  const stored = createReadStream(file.path, { highWaterMark: chunkSize });
  // A failure of either stream surfaces in the loop below.
  const stream = file.isGzipped ? pipeline(stored, createGunzip({ chunkSize }), () => {}) : stored;
  let [total, reported] = [0, 0];
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total - reported >= bytesPerReport) {
        reported = total;
        const fraction = Math.min(1, stored.bytesRead / file.size);
        // Half of what the start promises is a safe guess, and refuses a huge archive early.
        checkLimit('bytes', Math.max(total, total / fraction / 2), file.name);
        file.onProgress?.({ stage: 'Reading the file', fraction });
      }
      yield chunk;
    }
  } catch (error) {
    if (!(error instanceof Error && 'code' in error && String(error.code).startsWith('Z_')))
      throw error;
    throw new InputError(`${file.name} is a damaged or incomplete gzip file (${error.message}).`);
  } finally {
    stored.destroy();
  }
}

export async function firstBytesOf(file: DataFile): Promise<Buffer> {
  for await (const chunk of bytesOf(file)) return chunk;
  return Buffer.alloc(0);
}

export async function allBytesOf(
  file: DataFile,
  limit: 'bytes' | 'workbookBytes',
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of bytesOf(file)) {
    checkLimit(limit, Math.max(file.size, (total += chunk.length)), file.name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { checkLimit } from '#shared/data/size-caps.ts';
import { InputError, messageOf } from '#shared/support/errors.ts';
import type { ReportProgress } from '#shared/support/progress.ts';
import { codeOf } from '#electron/backend/files.ts';

export interface DataFile {
  path: string;
  /** What messages call it. */
  name: string;
  size: number;
  isGzipped: boolean;
  /** How much of the stored file has been read, from 0 to 1. */
  shareRead: number;
  onProgress?: ReportProgress;
}

const CHUNK_BYTES = 2 ** 16;
const BYTES_PER_REPORT = 2 ** 21;

/** The file's bytes, decompressed. */
export async function* bytesOf(file: DataFile): AsyncGenerator<Buffer> {
  const stored = createReadStream(file.path, { highWaterMark: CHUNK_BYTES });
  // A failure of either stream surfaces in the loop below.
  const stream = file.isGzipped
    ? pipeline(stored, createGunzip({ chunkSize: CHUNK_BYTES }), () => {})
    : stored;
  let [total, reported] = [0, 0];
  file.shareRead = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      total += chunk.length;
      if (total - reported >= BYTES_PER_REPORT) {
        reported = total;
        file.shareRead = Math.min(1, stored.bytesRead / file.size);
        checkLimit('bytes', projected(total, file), file.name);
        file.onProgress?.({ stage: 'Reading the file', fraction: file.shareRead });
      }
      yield chunk;
    }
  } catch (error) {
    if (!codeOf(error).startsWith('Z_')) throw error;
    throw new InputError(
      'damaged-file',
      `${file.name} is a damaged or incomplete gzip file (${messageOf(error)}).`,
    );
  } finally {
    stored.destroy();
  }
}

/** Half of what the part read so far promises is a safe guess, and refuses a huge file early. */
export function projected(amount: number, { shareRead }: DataFile): number {
  return shareRead > 0 ? Math.max(amount, amount / shareRead / 2) : amount;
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

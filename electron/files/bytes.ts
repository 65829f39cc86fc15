import { createReadStream } from 'node:fs';
import { checkLimit } from '#shared/data/size-caps.ts';
import { InputError } from '#shared/support/errors.ts';
import type { ReportProgress } from '#shared/support/progress.ts';

/** One pass over some bytes. */
export interface Pass {
  chunks: AsyncIterable<Buffer>;
  /** How far it has come, from 0 to 1. */
  share: () => number;
}

/** A file on the disk, or what unpacking one gives. */
export interface DataFile {
  /** What messages call it. */
  name: string;
  /** Only where the bytes lie on the disk as they are. */
  path?: string;
  /** The bytes that it takes up on the disk. */
  size: number;
  open: () => Pass;
  /** Stored by column, so that its first part says little about the rest. */
  isUneven?: boolean;
  /** How much of the stored file has been read, from 0 to 1. */
  shareRead: number;
  onProgress?: ReportProgress;
}

export const CHUNK_BYTES = 2 ** 16;
const BYTES_PER_REPORT = 2 ** 21;
const FIRST_BYTES = 2 ** 12;
const GREATEST_EXPANSION = 300;

export function passOverDisk(path: string, size: number): Pass {
  let read = 0;
  async function* chunks(): AsyncGenerator<Buffer> {
    const stream = createReadStream(path, { highWaterMark: CHUNK_BYTES });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      read += chunk.length;
      yield chunk;
    }
  }
  return { chunks: chunks(), share: () => read / size };
}

/** The file's bytes, within the limits and with reports of progress. */
export async function* bytesOf(file: DataFile): AsyncGenerator<Buffer> {
  const { chunks, share } = file.open();
  let [total, reported] = [0, 0];
  file.shareRead = 0;
  for await (const chunk of chunks) {
    total += chunk.length;
    if (total - reported >= BYTES_PER_REPORT) {
      reported = total;
      file.shareRead = Math.min(1, share());
      checkLimit('bytes', projected(total, file), file.name);
      checkExpansion(total, file);
      file.onProgress?.({ stage: 'Reading the file', fraction: file.shareRead });
    }
    yield chunk;
  }
}

/** Half of what the part read so far promises is a safe guess, and refuses a huge file early. */
export function projected(amount: number, { shareRead, isUneven }: DataFile): number {
  return shareRead > 0 && !isUneven ? Math.max(amount, amount / shareRead / 2) : amount;
}

/** Refuses a compression bomb. Choices shrink some tens of times at most, unless one row is merely repeated. */
export function checkExpansion(unpacked: number, file: DataFile): void {
  const ratio = unpacked / (file.size * (file.shareRead || 1));
  const allowed = ratio > 5000 ? 2e7 : file.isUneven ? 6e7 : 2.5e7;
  if (ratio <= GREATEST_EXPANSION || projected(unpacked, file) <= allowed) return;
  throw new InputError(
    'too-large',
    `${file.name} is past the limit of ${GREATEST_EXPANSION} times its size, once decompressed. If it is real data, save it without compression.`,
  );
}

/** Enough to tell the format by. */
export async function firstBytesOf(file: DataFile): Promise<Buffer> {
  let start = Buffer.alloc(0);
  for await (const chunk of file.open().chunks) {
    start = Buffer.concat([start, chunk.subarray(0, CHUNK_BYTES)]);
    if (start.length >= FIRST_BYTES) break;
  }
  return start;
}

export async function allBytesOf(file: DataFile): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of bytesOf(file)) {
    checkLimit('heldBytes', (total += chunk.length), file.name);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A chunk from inside a packed file, with the count of packed bytes used up so far. */
export type Unpacked = [chunk: Buffer, used: number];

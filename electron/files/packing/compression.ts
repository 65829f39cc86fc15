import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { messageOf } from '#shared/support/errors.ts';
import {
  allBytesOf,
  bytesOf,
  CHUNK_BYTES,
  type DataFile,
  type Pass,
  type Unpacked,
} from '../bytes.ts';
import { damagedFile, isFromLibrary } from '../damage.ts';

export type Decompress = (packed: Buffer) => AsyncIterable<Unpacked> | Iterable<Unpacked>;

/** What is inside a gzip, bzip2 or xz file. Null for any other file. */
export async function decompressed(file: DataFile, start: Buffer): Promise<DataFile | null> {
  const signature = start.toString('latin1', 0, 10);
  const inside = (kind: string, open: () => Pass): DataFile => ({
    ...file,
    path: undefined,
    open: () => refusingFaults(open(), file.name, `${kind} file`),
  });
  const whole = async (kind: string, decompress: Decompress): Promise<DataFile> => {
    const packed = await allBytesOf(file);
    return inside(kind, () => passOverWhole(packed, decompress));
  };
  if (start[0] === 0x1f && start[1] === 0x8b) return inside('gzip', () => passOverGzip(file));
  if (/^BZh[1-9](1AY&SY|.rE8P)/.test(signature))
    return whole('bzip2', (await import('./bzip2.ts')).bunzip);
  if (signature.startsWith('\xfd7zXZ\0')) return whole('xz', (await import('./xz.ts')).unxz);
  return null;
}

export function refusingFaults({ chunks, share }: Pass, name: string, kind: string): Pass {
  async function* guarded(): AsyncGenerator<Buffer> {
    try {
      yield* chunks;
    } catch (error) {
      throw isFromLibrary(error) ? damagedFile(name, kind, messageOf(error)) : error;
    }
  }
  return { chunks: guarded(), share };
}

function passOverGzip(file: DataFile): Pass {
  const [gunzip, stored] = [createGunzip({ chunkSize: CHUNK_BYTES }), file.open()];
  let fed = 0;
  async function* counted(): AsyncGenerator<Buffer> {
    for await (const chunk of bytesOf({ ...file, open: () => stored, onProgress: undefined })) {
      fed += chunk.length;
      yield chunk;
    }
  }
  return {
    // A failure of either stream surfaces where the chunks are read.
    chunks: pipeline(counted(), gunzip, () => {}),
    share: () => (stored.share() * gunzip.bytesWritten) / fed,
  };
}

function passOverWhole(packed: Buffer, decompress: Decompress): Pass {
  let share = 0;
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const [chunk, used] of decompress(packed)) {
      share = used / packed.length;
      for (let at = 0; at < chunk.length; at += CHUNK_BYTES)
        yield chunk.subarray(at, at + CHUNK_BYTES);
    }
  }
  return { chunks: chunks(), share: () => share };
}

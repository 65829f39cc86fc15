// The library's own stream unpacks all that it is given at once, so its blocks are asked for one by one.
import bitIterator from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import type { Unpacked } from '../bytes.ts';

const BYTES_PER_LEVEL = 100_000;

export function* bunzip(packed: Buffer): Generator<Unpacked> {
  const unread = [packed];
  const bits = bitIterator(() => unread.pop() ?? endsTooSoon());
  let [block, length] = [Buffer.alloc(0), 0];
  const write = (byte: number): void => {
    if (length === block.length) block = Buffer.concat([block], 2 * length);
    block[length++] = byte;
  };
  try {
    // Parallel compressors write several streams, one after another.
    while (bits.bytesRead < packed.length) {
      const size = BYTES_PER_LEVEL * bzip2.header(bits);
      for (let checksum: number | null = 0; checksum !== null;) {
        [block, length] = [Buffer.allocUnsafe(size), 0];
        checksum = bzip2.decompress(bits, write, new Int32Array(size), size, checksum);
        yield [block.subarray(0, length), bits.bytesRead];
      }
    }
  } catch (cause) {
    // The library's messages are jokes.
    throw new Error(`it cannot be unpacked past byte ${bits.bytesRead}`, { cause });
  }
}

function endsTooSoon(): never {
  throw new Error('it ends too soon');
}

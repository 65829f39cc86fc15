import { setImmediate } from 'node:timers/promises';
import xz from 'xz-decompress';
import type { Unpacked } from '../bytes.ts';

const SIGNATURE = Buffer.from('\xfd7zXZ\0', 'latin1');
/** Small, so that it is known how much was used to give so much. */
const FED_BYTES = 2 ** 12;

export async function* unxz(packed: Buffer): AsyncGenerator<Unpacked> {
  let used = 0;
  // The library stops at the end of the first stream, and a file may hold several.
  while (used < packed.length) {
    const end = endOfStream(packed, used);
    const pull = (controller: ReadableStreamDefaultController<Uint8Array>): void => {
      if (used === end) return controller.close();
      controller.enqueue(packed.subarray(used, (used = Math.min(end, used + FED_BYTES))));
    };
    const stream = new xz.XzReadableStream(new ReadableStream({ pull }, { highWaterMark: 0 }));
    try {
      for await (const { buffer, byteOffset, length } of stream.values({ preventCancel: true }))
        yield [Buffer.from(buffer, byteOffset, length), used];
    } catch (cause) {
      throw new Error(`it cannot be unpacked past byte ${used}`, { cause });
    } finally {
      // Cancelling frees the decoder: not while it reads ahead, and in vain if it has finished.
      await setImmediate();
      await stream.cancel().catch(() => {});
    }
    if (packed.subarray(used, end).some((byte) => byte !== 0))
      throw new Error('something follows its end');
    used = end;
  }
}

/** A stream ends in "YZ", and zeros may follow before the next one. */
function endOfStream(packed: Buffer, start: number): number {
  for (let next = start; (next = packed.indexOf(SIGNATURE, next + 1)) >= 0;) {
    const last = packed.subarray(start, next).findLastIndex((byte) => byte !== 0) + start;
    if (packed.toString('latin1', last - 1, last + 1) === 'YZ') return next;
  }
  return packed.length;
}

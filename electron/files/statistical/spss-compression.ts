// SPSS shortens rows with a code for each 8 bytes. A .zsav file then deflates the result in blocks.
import { inflateSync, type Inflate } from 'node:zlib';
import { messageOf } from '#shared/support/errors.ts';
import { CHUNK_BYTES, checkExpansion, type DataFile } from '../bytes.ts';
import { Damage } from '../damage.ts';
import { viewOf, type ByteStream } from './byte-reader.ts';
import { SLOT_BYTES } from './spss-dictionary.ts';

const codes = { padding: 0, end: 252, literal: 253, spaces: 254, missing: 255 };
const CODES_PER_GROUP = 8;
const LONGEST_GROUP = CODES_PER_GROUP * (1 + SLOT_BYTES);
const FOUR_SPACES = 0x20202020;
/** Blocks hold 0x3ff000 bytes, which deflating may lengthen a little. */
const LONGEST_BLOCK = 0x420000;

export const SYSTEM_MISSING = -Number.MAX_VALUE;

/** The rows as an uncompressed file would hold them. Any other code is a whole number plus `bias`. */
export async function* expandCodes(stream: ByteStream, bias: number): AsyncGenerator<Buffer> {
  let hasEnded = false;
  while (!hasEnded && (await stream.has(1))) {
    const reserve = (await stream.has(LONGEST_GROUP)) ? LONGEST_GROUP : 1;
    const { buffer, view, isLittleEndian } = stream;
    const rows = Buffer.allocUnsafe(CHUNK_BYTES);
    const out = viewOf(rows);
    let length = 0;
    while (!hasEnded && stream.left >= reserve && length <= CHUNK_BYTES - LONGEST_GROUP) {
      if (stream.left < CODES_PER_GROUP) throw new Damage('it ends within a row');
      const group = stream.skip(CODES_PER_GROUP);
      for (let index = 0; index < CODES_PER_GROUP && !hasEnded; index++) {
        const code = buffer[group + index];
        hasEnded = code === codes.end;
        if (hasEnded || code === codes.padding) continue;
        if (code === codes.literal) {
          if (stream.left < SLOT_BYTES) throw new Damage('it ends within a row');
          const at = stream.skip(SLOT_BYTES);
          out.setInt32(length, view.getInt32(at));
          out.setInt32(length + 4, view.getInt32(at + 4));
        } else if (code === codes.spaces) {
          out.setInt32(length, FOUR_SPACES);
          out.setInt32(length + 4, FOUR_SPACES);
        } else {
          out.setFloat64(
            length,
            code === codes.missing ? SYSTEM_MISSING : code - bias,
            isLittleEndian,
          );
        }
        length += SLOT_BYTES;
      }
    }
    yield rows.subarray(0, length);
  }
  while (await stream.has(1)) {
    if (![codes.padding, codes.end].includes(stream.unsigned(1)))
      throw new Damage('rows follow the mark of its end');
  }
}

export async function* inflateBlocks(stream: ByteStream, file: DataFile): AsyncGenerator<Buffer> {
  const head = await stream.take(24);
  const [, trailerStart, trailerLength] = [head.unsigned(8), head.unsigned(8), head.unsigned(8)];
  let total = 0;
  while (stream.position < trailerStart) {
    const most = Math.min(LONGEST_BLOCK, trailerStart - stream.position);
    await stream.need(most);
    const { buffer, engine } = inflateFirst(stream.buffer.subarray(stream.at, stream.at + most));
    stream.skip(engine.bytesWritten);
    const shareRead = Math.min(1, stream.position / trailerStart);
    checkExpansion((total += buffer.length), { ...file, shareRead });
    yield buffer;
  }
  await stream.discard(trailerLength);
  await stream.expectEnd();
}

function inflateFirst(blocks: Buffer): { buffer: Buffer; engine: Inflate } {
  try {
    const result: unknown = inflateSync(blocks, { info: true, maxOutputLength: LONGEST_BLOCK });
    return result as { buffer: Buffer; engine: Inflate };
  } catch (error) {
    throw new Damage(`a block cannot be unpacked: ${messageOf(error)}`);
  }
}

import { Damage } from '../damage.ts';

/** No name, label or record is longer, so a greater length is a false one. */
const LONGEST_PIECE = 2 ** 26;

/** Reads numbers and text from bytes in memory, and never past their end. */
export class ByteReader {
  buffer: Buffer;
  view: DataView;
  at = 0;
  isLittleEndian: boolean;

  constructor(buffer: Buffer, isLittleEndian: boolean) {
    this.buffer = buffer;
    this.view = viewOf(buffer);
    this.isLittleEndian = isLittleEndian;
  }

  get left(): number {
    return this.buffer.length - this.at;
  }

  /** Returns where the bytes passed over begin. */
  skip(length: number): number {
    if (!(length >= 0 && length <= this.left)) throw new Damage('a length in it is wrong');
    return (this.at += length) - length;
  }

  int32(): number {
    return this.view.getInt32(this.skip(4), this.isLittleEndian);
  }

  /** Of 1 to 8 bytes. */
  unsigned(length: number): number {
    return unsignedAt(this.view, this.skip(length), length, this.isLittleEndian);
  }

  double(): number {
    return this.view.getFloat64(this.skip(8), this.isLittleEndian);
  }

  /** A character for each byte, as the encoding may not be known yet. */
  raw(length: number): string {
    return this.buffer.toString('latin1', this.skip(length), this.at);
  }

  /** As `raw`, without what pads it. */
  padded(length: number): string {
    return paddedAt(this.buffer, this.skip(length), length);
  }

  part(length: number): ByteReader {
    return new ByteReader(this.buffer.subarray(this.skip(length), this.at), this.isLittleEndian);
  }
}

/** A reader over a file, which holds only what was last asked for. */
export class ByteStream extends ByteReader {
  readonly #chunks: AsyncIterator<Buffer>;
  #loaded = 0;

  constructor(chunks: AsyncIterable<Buffer>, isLittleEndian = true) {
    super(Buffer.alloc(0), isLittleEndian);
    this.#chunks = chunks[Symbol.asyncIterator]();
  }

  get position(): number {
    return this.#loaded - this.left;
  }

  /** Loads so many bytes, or all that are left. Says whether there were enough. */
  async has(length: number): Promise<boolean> {
    if (length <= this.left) return true;
    if (!(length <= LONGEST_PIECE)) throw new Damage('a length in it is wrong');
    const parts = [this.buffer.subarray(this.at)];
    // Loading twice as much keeps a run of long looks ahead from copying the same bytes each time.
    for (let held = this.left; held < Math.min(2 * length, length + 2 ** 22);) {
      const next = await this.#chunks.next();
      if (next.done) break;
      parts.push(next.value);
      held += next.value.length;
      this.#loaded += next.value.length;
    }
    if (parts.length === 1) return false;
    this.buffer = Buffer.concat(parts);
    [this.view, this.at] = [viewOf(this.buffer), 0];
    return length <= this.left;
  }

  async need(length: number): Promise<this> {
    if (await this.has(length)) return this;
    throw new Damage(`it ends too soon, at byte ${this.#loaded}`);
  }

  async take(length: number): Promise<ByteReader> {
    return (await this.need(length)).part(length);
  }

  async nextInt32(): Promise<number> {
    return (await this.need(4)).int32();
  }

  /** Passes over the text, if it comes next. */
  async accept(text: string): Promise<boolean> {
    await this.has(text.length);
    const isNext = this.buffer.toString('latin1', this.at, this.at + text.length) === text;
    if (isNext) this.skip(text.length);
    return isNext;
  }

  async expect(text: string): Promise<void> {
    await this.need(text.length);
    if (!(await this.accept(text))) throw new Damage(`${text} is not at byte ${this.position}`);
  }

  /** Passes over any number of bytes without holding them. */
  async discard(length: number): Promise<void> {
    let rest = length;
    while (rest > this.left) {
      rest -= this.left;
      this.skip(this.left);
      await this.need(1);
    }
    this.skip(rest);
  }

  /** A compressed file's checksum is compared only once its end is reached. */
  async expectEnd(): Promise<void> {
    if (await this.has(1)) throw new Damage(`something follows its end, at byte ${this.position}`);
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

export function viewOf({ buffer, byteOffset, length }: Buffer): DataView {
  return new DataView(buffer, byteOffset, length);
}

export function unsignedAt(
  view: DataView,
  at: number,
  length: number,
  isLittleEndian: boolean,
): number {
  let value = 0;
  for (let index = 0; index < length; index++)
    value = 256 * value + view.getUint8(at + (isLittleEndian ? length - 1 - index : index));
  return value;
}

/** Text up to its first zero byte, and without spaces at its end. */
export function paddedAt(buffer: Buffer, start: number, length: number): string {
  let end = start;
  for (let at = start; at < start + length && buffer[at] !== 0; at++)
    if (buffer[at] !== 32) end = at + 1;
  return buffer.toString('latin1', start, end);
}

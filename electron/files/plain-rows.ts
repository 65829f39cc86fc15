const [SPACE, QUOTATION_MARK, LAST_ASCII] = [32, 34, 127];
const HASH_START = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x1000193;

/** More than a row can have, and few enough to stay in the processor's cache. */
const MOST_CELLS = 2 ** 13;

/** V8 copies a shorter part of a string. */
export const SHORTEST_SLICE = 13;

/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = HASH_START;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), HASH_FACTOR);
  return hash;
}

/**
 * Where the cells lie in a run of lines that need no tidying, as most do. Making a string of each cell
 * only to look it up would take most of an import's time.
 */
export class PlainRows {
  /** The lines that were loaded, as UTF-16: an array is read several times as fast as a string. */
  units = new Uint16Array(0);
  /** By cell, row after row. */
  readonly starts = new Int32Array(MOST_CELLS);
  readonly ends = new Int32Array(MOST_CELLS);
  readonly hashes = new Int32Array(MOST_CELLS);
  /** How many rows have been taken. */
  size = 0;
  readonly width: number;
  readonly #delimiter: number;
  #text = '';
  #bytes = Buffer.alloc(0);

  constructor(width: number, delimiter: string) {
    this.width = width;
    this.#delimiter = delimiter.charCodeAt(0);
  }

  load(text: string): void {
    if (text.length > this.units.length) {
      this.units = new Uint16Array(Math.ceil(1.25 * text.length));
      this.#bytes = Buffer.from(this.units.buffer);
    }
    this.#bytes.write(text, 'utf16le');
    this.#text = text;
  }

  get isFull(): boolean {
    return (this.size + 1) * this.width > MOST_CELLS;
  }

  /**
   * Finds the cells of the next row, which is taken by adding 1 to `size`. False for a line of another
   * width, with fewer than two filled cells, with spaces around a cell or with quotation marks within one.
   */
  split(at: number, end: number): boolean {
    const { units, starts, ends, hashes } = this;
    const delimiter = this.#delimiter;
    let filled = 0;
    const last = (this.size + 1) * this.width;
    for (let cell = last - this.width; cell < last; cell++, at++) {
      if (at > end) return false;
      const isQuoted = units[at] === QUOTATION_MARK;
      const stop = isQuoted ? QUOTATION_MARK : delimiter;
      const start = isQuoted ? ++at : at;
      let hash = HASH_START;
      for (; at < end && units[at] !== stop; at++) hash = Math.imul(hash ^ units[at], HASH_FACTOR);
      starts[cell] = start;
      ends[cell] = at;
      hashes[cell] = hash;
      if (at > start) {
        if (isSpace(units[start]) || isSpace(units[at - 1])) return false;
        filled++;
      }
      if (isQuoted && (at++ === end || (at < end && units[at] !== delimiter))) return false;
    }
    return at > end && filled > 1;
  }

  /** A string of its own: V8 would keep all the lines alive for the sake of a long slice of them. */
  cell(index: number): string {
    const start = this.starts[index];
    const end = this.ends[index];
    return end - start < SHORTEST_SLICE
      ? this.#text.slice(start, end)
      : this.#bytes.toString('utf16le', 2 * start, 2 * end);
  }

  /** Whether the cell is this text, whose hash is known to be the cell's. */
  holds(index: number, text: string): boolean {
    const { units } = this;
    const start = this.starts[index];
    const { length } = text;
    if (length !== this.ends[index] - start) return false;
    // Texts that differ only in their first character have different hashes.
    for (let at = 1; at < length; at++) if (text.charCodeAt(at) !== units[start + at]) return false;
    return true;
  }
}

function isSpace(character: number): boolean {
  return (
    character <= SPACE || (character > LAST_ASCII && String.fromCharCode(character).trim() === '')
  );
}

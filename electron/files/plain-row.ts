const [SPACE, QUOTATION_MARK, LAST_ASCII] = [32, 34, 127];
const HASH_START = 0x811c9dc5 | 0;
const HASH_FACTOR = 0x1000193;

/** FNV-1a. */
export function hashOf(text: string): number {
  let hash = HASH_START;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), HASH_FACTOR);
  return hash;
}

/**
 * Where the cells lie in a line that needs no tidying, as most do. Making a string of each cell
 * only to look it up would take most of an import's time.
 */
export class PlainRow {
  text = '';
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly hashes: Int32Array;
  /** How many cells are not empty. */
  filled = 0;
  readonly #delimiter: number;

  constructor(width: number, delimiter: string) {
    this.starts = new Int32Array(width);
    this.ends = new Int32Array(width);
    this.hashes = new Int32Array(width);
    this.#delimiter = delimiter.charCodeAt(0);
  }

  /** False for a line of another width, or with spaces around a cell or quotation marks within one. */
  take(text: string): boolean {
    const { starts, ends, hashes } = this;
    const { length } = text;
    let at = 0;
    this.text = text;
    this.filled = 0;
    for (let cell = 0; cell < starts.length; cell++, at++) {
      if (at > length) return false;
      const isQuoted = at < length && text.charCodeAt(at) === QUOTATION_MARK;
      const stop = isQuoted ? QUOTATION_MARK : this.#delimiter;
      const start = isQuoted ? ++at : at;
      let hash = HASH_START;
      for (; at < length; at++) {
        const character = text.charCodeAt(at);
        if (character === stop) break;
        hash = Math.imul(hash ^ character, HASH_FACTOR);
      }
      starts[cell] = start;
      ends[cell] = at;
      hashes[cell] = hash;
      if (at > start) {
        if (isSpace(text.charCodeAt(start)) || isSpace(text.charCodeAt(at - 1))) return false;
        this.filled++;
      }
      if (isQuoted && ++at !== length && text.charCodeAt(at) !== this.#delimiter) return false;
    }
    return at > length;
  }

  cell(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }
}

function isSpace(character: number): boolean {
  return (
    character <= SPACE || (character > LAST_ASCII && String.fromCharCode(character).trim() === '')
  );
}

// R's serialization, versions 2 and 3, as the manual "R Internals" describes it.
import { checkLimit } from '#shared/data/size-caps.ts';
import { ColumnBuilder } from '../column-builder.ts';
import { Damage } from '../damage.ts';
import { rawUtf8Of } from '../encoding.ts';
import { NumberCoder } from '../number-coder.ts';
import type { ByteStream } from './byte-reader.ts';
import { elementsOf, type RValue } from './r-vectors.ts';

// prettier-ignore
const types = {
  symbol: 1, pairlist: 2, closure: 3, environment: 4, promise: 5, call: 6, special: 7, builtin: 8,
  characters: 9, logical: 10, integer: 13, double: 14, complex: 15, text: 16, dots: 17, list: 19,
  expression: 20, bytecode: 21, pointer: 22, weakReference: 23, raw: 24, s4: 25, alternative: 238,
  attributedPairlist: 239, attributedCall: 240, repeated: 243, firstOfRepeated: 244, persistent: 247,
  package: 248, namespace: 249, reference: 255,
};
const pairTypes = [types.pairlist, types.closure, types.promise, types.call, types.dots];
/** NULL, the global environment and their like, which have no contents. */
const constants = [241, 242, 250, 251, 252, 253, 254];
const [HAS_ATTRIBUTES, HAS_TAG, IS_LATIN1, IS_UTF8_OR_ASCII] = [1 << 9, 1 << 10, 4 << 12, 72 << 12];
const MISSING_INTEGER = -(2 ** 31);
const FEW_ELEMENTS = 64;
/** In memory, that is. */
const OBJECTS_PER_CODED_VECTOR = 8;
const DEEPEST = 1000;
const other: RValue = { kind: 'other', length: 0 };

export class RParser {
  /** The elements of the sequences so far, which take no room in the file. */
  unstoredElements = 0;
  readonly #stream: ByteStream;
  readonly #name: string;
  readonly #references: RValue[] = [];
  #nativeEncoding = '';
  #objects = 0;

  constructor(stream: ByteStream, name: string) {
    this.#stream = stream;
    this.#name = name;
  }

  async parse(): Promise<RValue> {
    const stream = await this.#stream.need(14);
    stream.isLittleEndian = stream.raw(2) === 'B\n';
    const version = stream.int32();
    stream.skip(8);
    if (version !== 2 && version !== 3) throw new Damage(`its version, ${version}, is unknown`);
    if (version === 3) {
      const length = await stream.nextInt32();
      this.#nativeEncoding = (await stream.need(length)).raw(length);
    }
    const value = await this.#value(0);
    await stream.expectEnd();
    return value;
  }

  async #value(depth: number, knownFlags?: number): Promise<RValue> {
    const stream = this.#stream;
    this.#count(depth);
    const flags = knownFlags ?? (stream.left >= 4 ? stream.int32() : await stream.nextInt32());
    const type = flags & 255;
    if (constants.includes(type)) return other;
    if (pairTypes.includes(type)) return this.#pairs(flags, depth + 1);
    switch (type) {
      case types.reference:
        return this.#references[(flags >>> 8 || (await stream.nextInt32())) - 1] ?? this.#fail();
      case types.symbol:
        return this.#remember({ kind: 'symbol', length: 0, tags: [await this.#nextText()] });
      case types.persistent:
      case types.package:
      case types.namespace:
        await stream.discard(4);
        await this.#texts(await this.#length());
        return this.#remember(other);
      case types.environment:
        await stream.discard(4);
        this.#remember(other);
        await this.#values(4, depth + 1);
        return other;
      case types.alternative:
        return this.#alternative(await this.#values(3, depth + 1));
    }
    const value = await this.#contents(type, depth + 1);
    return flags & HAS_ATTRIBUTES ? withAttributes(value, await this.#value(depth + 1)) : value;
  }

  async #contents(type: number, depth: number): Promise<RValue> {
    const stream = this.#stream;
    switch (type) {
      case types.logical:
      case types.integer:
      case types.double:
        return this.#numbers(type, await this.#length());
      case types.text:
        return this.#texts(await this.#length());
      case types.list:
      case types.expression: {
        const length = await this.#length();
        checkLimit('objects', length, this.#name);
        return { kind: 'list', length, items: await this.#values(length, depth) };
      }
      case types.special:
      case types.builtin:
      case types.raw:
      case types.complex:
        await stream.discard((await this.#length()) * (type === types.complex ? 16 : 1));
        return other;
      case types.pointer:
      case types.weakReference:
        this.#remember(other);
        await this.#values(type === types.pointer ? 2 : 0, depth);
        return other;
      case types.bytecode:
        await stream.discard(4);
        await this.#skipBytecode(depth);
        return other;
      default:
        return type === types.s4 ? other : this.#fail();
    }
  }

  async #values(count: number, depth: number): Promise<RValue[]> {
    const values: RValue[] = [];
    while (values.length < count) values.push(await this.#value(depth));
    return values;
  }

  /** A chain of pairs, each with its item and then the rest of the chain. */
  async #pairs(firstFlags: number, depth: number): Promise<RValue> {
    const [items, tags]: [RValue[], string[]] = [[], []];
    let flags = firstFlags;
    for (; pairTypes.includes(flags & 255); flags = await this.#stream.nextInt32()) {
      if (flags & HAS_ATTRIBUTES) await this.#value(depth);
      tags.push(flags & HAS_TAG ? ((await this.#value(depth)).tags?.[0] ?? '') : '');
      items.push(await this.#value(depth));
    }
    await this.#value(depth, flags);
    return (firstFlags & 255) === types.pairlist
      ? { kind: 'list', length: items.length, items, tags }
      : other;
  }

  async #length(): Promise<number> {
    const length = await this.#stream.nextInt32();
    // −1 announces a length past 2³¹.
    checkLimit('lines', length === -1 ? Infinity : length, this.#name);
    if (length > FEW_ELEMENTS) this.#objects += OBJECTS_PER_CODED_VECTOR;
    return length < 0 ? this.#fail() : length;
  }

  async #numbers(type: number, length: number): Promise<RValue> {
    const stream = this.#stream;
    const [kind, bytes] = [
      type === types.logical ? 'logical' : 'number',
      type === types.double ? 8 : 4,
    ] as const;
    const integer = (): number => {
      const value = stream.int32();
      return value === MISSING_INTEGER ? NaN : value;
    };
    if (length <= FEW_ELEMENTS) {
      await stream.need(length * bytes);
      return {
        kind,
        length,
        elements: Array.from({ length }, bytes === 8 ? () => stream.double() : integer),
      };
    }
    const coder = new NumberCoder();
    for (let index = 0; index < length; index++) {
      if (stream.left < bytes) await stream.need(bytes);
      if (bytes === 4) coder.add(integer());
      else if (stream.isLittleEndian) coder.addBits(stream.int32(), stream.int32());
      else {
        const high = stream.int32();
        coder.addBits(stream.int32(), high);
      }
    }
    return { kind, length, elements: coder.finish() };
  }

  async #texts(length: number): Promise<RValue> {
    const few: string[] = [];
    const builder = length > FEW_ELEMENTS ? new ColumnBuilder(this.#name) : null;
    for (let index = 0; index < length; index++) {
      const text = this.#loadedText() ?? (await this.#nextText());
      if (builder) builder.add(text);
      else few.push(text);
    }
    return { kind: 'text', length, elements: builder?.finish() ?? few };
  }

  async #nextText(): Promise<string> {
    const stream = await this.#stream.need(8);
    await stream.need(8 + stream.view.getInt32(stream.at + 4, stream.isLittleEndian));
    return this.#loadedText() ?? this.#fail();
  }

  /** Null if more must be loaded first: waiting for each of a million texts would take seconds. */
  #loadedText(): string | null {
    const stream = this.#stream;
    if (
      stream.left < 8 ||
      stream.left < 8 + stream.view.getInt32(stream.at + 4, stream.isLittleEndian)
    )
      return null;
    const [flags, length] = [stream.int32(), stream.int32()];
    if ((flags & 255) !== types.characters) this.#fail();
    const raw = length === -1 ? '' : stream.raw(length);
    if (flags & IS_UTF8_OR_ASCII) return raw;
    return rawUtf8Of(raw, flags & IS_LATIN1 ? 'windows-1252' : this.#nativeEncoding);
  }

  /** A vector in a form of its own (ALTREP): the form's name, its state and the attributes. */
  #alternative([form, state, attributes]: RValue[]): RValue {
    const name = form.items?.[0]?.tags?.[0] ?? '';
    if (/^compact_(int|real)seq$/.test(name)) {
      const [length, start, step] = state.length === 3 ? elementsOf(state).map(Number) : [];
      if (!Number.isInteger(length) || length < 0) this.#fail();
      this.unstoredElements += length;
      return withAttributes({ kind: 'number', length, sequence: { start, step } }, attributes);
    }
    // Numbers that wait to become texts read the same either way.
    const inner = /^(wrap_|deferred_string$)/.test(name) ? state.items?.[0] : undefined;
    return inner ? withAttributes(inner, attributes) : other;
  }

  /** A workspace may hold compiled functions beside its tables. */
  async #skipBytecode(depth: number): Promise<void> {
    await this.#value(depth);
    for (let left = await this.#stream.nextInt32(); left > 0; left--) {
      const type = await this.#stream.nextInt32();
      await (type === types.bytecode
        ? this.#skipBytecode(depth + 1)
        : this.#skipCode(type, depth + 1));
    }
  }

  async #skipCode(firstType: number, depth: number): Promise<void> {
    const stream = this.#stream;
    for (let type = firstType; ; type = await stream.nextInt32()) {
      this.#count(depth);
      if (type === types.repeated) return stream.discard(4);
      if (type === types.firstOfRepeated) {
        await stream.discard(4);
        type = await stream.nextInt32();
      }
      const hasAttributes = type === types.attributedCall || type === types.attributedPairlist;
      const isPair = hasAttributes || type === types.call || type === types.pairlist;
      await this.#values(hasAttributes ? 2 : 1, depth);
      if (!isPair) return;
      await this.#skipCode(await stream.nextInt32(), depth + 1);
    }
  }

  #count(depth: number): void {
    checkLimit('objects', ++this.#objects, this.#name);
    if (depth > DEEPEST) throw new Damage(`it is nested more than ${DEEPEST} levels deep`);
  }

  #remember(value: RValue): RValue {
    this.#references.push(value);
    return value;
  }

  #fail(): never {
    throw new Damage(`the value before byte ${this.#stream.position} makes no sense`);
  }
}

function withAttributes(value: RValue, { tags = [], items = [] }: RValue): RValue {
  return { ...value, attributes: new Map(items.map((item, index) => [tags[index], item])) };
}

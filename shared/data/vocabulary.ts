import { isMissing, labelKey, tidy } from './cells.ts';
import { checkLimit } from './limits.ts';

/** Numbers the items that several columns or cells name. Case and spacing make no difference. */
export class Vocabulary {
  readonly #subject: string;
  readonly #itemOfKey = new Map<string, number>();
  readonly #itemOfText = new Map<string, number>();
  /** By item: how often each spelling was seen. */
  readonly #spellings: Map<string, number>[] = [];

  constructor(subject: string) {
    this.#subject = `The number of items in ${subject}`;
  }

  /** The text's item, or −1 if the text stands for no value. */
  add(text: string, times = 1): number {
    if (isMissing(text)) return -1;
    const item = this.#itemOfText.get(text) ?? this.#addSpelling(text);
    const spellings = this.#spellings[item];
    spellings.set(text, (spellings.get(text) ?? 0) + times);
    return item;
  }

  find(text: string): number {
    return this.#itemOfKey.get(labelKey(text)) ?? -1;
  }

  /** Each item's most frequent spelling. */
  get names(): string[] {
    return this.#spellings.map((spellings) => {
      const [text] = [...spellings].reduce((best, each) => (each[1] > best[1] ? each : best));
      return tidy(text).replace(/^(-?\d+)\.0+$/, '$1');
    });
  }

  get merged(): string[][] {
    return this.#spellings
      .map((spellings) => [...spellings.keys()])
      .filter((texts) => texts.length > 1 && !texts.every((text) => /^[-\d.]+$/.test(text)));
  }

  #addSpelling(text: string): number {
    const item = this.#itemOfKey.get(labelKey(text)) ?? this.#spellings.push(new Map()) - 1;
    checkLimit('items', item + 1, this.#subject);
    this.#itemOfKey.set(labelKey(text), item);
    this.#itemOfText.set(text, item);
    return item;
  }
}

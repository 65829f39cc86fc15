import { groupedBy } from '../support/groups.ts';
import { isMissing, labelKey, tidy, unguarded } from './cells.ts';
import { checkLimit } from './size-caps.ts';

interface Spelling {
  text: string;
  item: number;
  times: number;
}

/** Numbers the items that several columns or cells name. Case and spacing make no difference. */
export class Vocabulary {
  readonly #subject: string;
  readonly #itemOfKey = new Map<string, number>();
  readonly #spellings = new Map<string, Spelling>();

  constructor(subject: string) {
    this.#subject = `The number of options in ${subject}`;
  }

  /** The text's item, or −1 if the text stands for no value. */
  add(text: string, times = 1): number {
    if (isMissing(text)) return -1;
    const spelling = this.#spellings.get(text) ?? this.#addSpelling(text);
    spelling.times += times;
    return spelling.item;
  }

  find(text: string): number {
    return this.#itemOfKey.get(labelKey(text)) ?? -1;
  }

  /** Each item's most frequent spelling. */
  get names(): string[] {
    return this.#byItem().map((spellings) => {
      const { text } = spellings.reduce((best, each) => (each.times > best.times ? each : best));
      return tidy(unguarded(text)).replace(/^(-?\d+)\.0+$/, '$1');
    });
  }

  get merged(): string[][] {
    return this.#byItem()
      .map((spellings) => spellings.map(({ text }) => text))
      .filter((texts) => texts.length > 1 && !texts.every((text) => /^[-\d.]+$/.test(text)));
  }

  #byItem(): Spelling[][] {
    return [...groupedBy(this.#spellings.values(), ({ item }) => item).values()];
  }

  #addSpelling(text: string): Spelling {
    const key = labelKey(text);
    const spelling = { text, item: this.#itemOfKey.get(key) ?? this.#itemOfKey.size, times: 0 };
    checkLimit('items', spelling.item + 1, this.#subject);
    this.#itemOfKey.set(key, spelling.item);
    this.#spellings.set(text, spelling);
    return spelling;
  }
}

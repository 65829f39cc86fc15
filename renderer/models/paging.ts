import { computed, reactive, ref } from 'vue';
import { range } from '#shared/support/numbers.ts';

export interface Pages {
  total: number;
  /** The indexes on the present page. */
  shown: number[];
  turn(by: number): void;
  /** Turns to the page of this index. */
  reveal(index: number): void;
}

const SEGMENTS_A_PAGE = 6;

/** For columns and series, of which only a few can stand side by side. */
export function usePages(count: () => number, size = SEGMENTS_A_PAGE): Pages {
  const wanted = ref(0);
  const page = computed(() => Math.max(0, Math.min(wanted.value, Math.ceil(count() / size) - 1)));
  return reactive({
    total: computed(count),
    shown: computed(() =>
      range(Math.min(size, count() - page.value * size)).map((at) => page.value * size + at),
    ),
    turn: (by: number) => void (wanted.value = page.value + by),
    reveal: (index: number) => void (wanted.value = Math.floor(index / size)),
  });
}

import { computed, ref } from 'vue';
import type { Scheme } from '#shared/presentation/charts/theme.ts';

const query = matchMedia('(prefers-color-scheme: dark)');
const dark = ref(query.matches);
query.addEventListener('change', ({ matches }) => (dark.value = matches));

/** The system's, for what CSS cannot colour. */
export const scheme = computed<Scheme>(() => (dark.value ? 'dark' : 'light'));

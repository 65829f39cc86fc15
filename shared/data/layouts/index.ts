import type { LayoutName } from '../options.ts';
import type { Layout } from './layout.ts';
import { long } from './long/index.ts';

export const layouts = { long } as Record<LayoutName, Layout>;

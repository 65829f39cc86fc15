import type { LayoutName } from '../options.ts';
import type { Layout } from './layout.ts';
import { list } from './list.ts';
import { long } from './long/index.ts';
import { pairs } from './pairs.ts';
import { rankings } from './rankings/index.ts';
import { slots } from './slots/index.ts';
import { wide } from './wide/index.ts';

export const layouts: Record<LayoutName, Layout> = { long, wide, slots, list, pairs, rankings };

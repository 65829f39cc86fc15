import type { Layout } from '../layout.ts';
import { proposeLong } from './propose.ts';
import { readLong } from './read.ts';

export const long: Layout = {
  roles: ['case', 'item', 'chosen', 'chosenAs', 'mark', 'offered', 'ranks'],
  shape: 'a row for each item of each case',
  flags: '--case COL[,COL] --item COL[,COL] --chosen COL',
  propose: proposeLong,
  read: readLong,
};

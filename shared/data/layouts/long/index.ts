import type { Layout } from '../layout.ts';
import { proposeLong } from './propose.ts';
import { readLong } from './read.ts';

export const long: Layout = {
  roles: ['case', 'item', 'chosen', 'chosenAs', 'mark', 'offered', 'ranks'],
  shape: 'a row for each option of each case',
  settings: ['case', 'item', 'chosen'],
  propose: proposeLong,
  read: readLong,
};

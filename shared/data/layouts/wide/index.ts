import type { Layout } from '../layout.ts';
import { proposeWide } from './propose.ts';
import { readWide } from './read.ts';

export const wide: Layout = {
  roles: ['chosen', 'chosenAs', 'available'],
  shape: 'a row for each case, with columns for each option',
  settings: ['chosen', 'available'],
  propose: proposeWide,
  read: readWide,
};

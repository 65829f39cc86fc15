import type { Layout } from '../layout.ts';
import { proposeSlots } from './propose.ts';
import { readSlots } from './read.ts';

export const slots: Layout = {
  roles: ['slots', 'chosen', 'chosenAs'],
  shape: 'a row for each case, with the offered options in several columns',
  settings: ['slots', 'chosen'],
  propose: proposeSlots,
  read: readSlots,
};

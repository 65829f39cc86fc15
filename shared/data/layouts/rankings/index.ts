import type { Layout } from '../layout.ts';
import { proposeRankings } from './propose.ts';
import { readRankings } from './read.ts';

export const rankings: Layout = {
  roles: ['set', 'separator', 'slots', 'rankColumns', 'ranks', 'unranked'],
  shape: 'a ranking in each row',
  settings: ['layout', 'setColumn'],
  propose: proposeRankings,
  read: readRankings,
};

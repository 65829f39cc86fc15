import type { Layout } from '../layout.ts';
import { proposeRankings } from './propose.ts';
import { readRankings } from './read.ts';

export const rankings: Layout = {
  roles: ['set', 'separator', 'slots', 'rankColumns', 'ranks', 'unranked'],
  shape: 'a ranking in each row',
  flags:
    '--layout rankings and one of --set-column COL, --slots COL,COL and --rank-columns COL,COL',
  propose: proposeRankings,
  read: readRankings,
};

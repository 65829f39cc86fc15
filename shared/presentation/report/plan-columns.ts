import type { NextMenu } from '../../evidence/next-menus.ts';
import { formatPercent } from '../../support/text.ts';
import type { TableColumn } from '../export/table.ts';
import { numberColumn } from './columns.ts';

export const nextMenuColumns: TableColumn<NextMenu>[] = [
  { label: 'Menu', value: ({ options }) => options.join(', ') },
  numberColumn('Of the new choices', ({ share }) => share, formatPercent),
];

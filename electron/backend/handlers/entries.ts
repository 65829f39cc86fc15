import type { Handlers } from './types.ts';

export const entryHandlers: Handlers<'entries'> = {
  'entries.rename': ({ kind, id, name }, { workspace }) => workspace.entries.rename(kind, id, name),
  'entries.dependents': ({ kind, id }, { workspace }) => workspace.entries.dependents(kind, id),
  'entries.delete': ({ kind, id }, { workspace }) => workspace.entries.delete(kind, id),
  'entries.restore': ({ kind, id }, { workspace }) => workspace.entries.restore(kind, id),
};

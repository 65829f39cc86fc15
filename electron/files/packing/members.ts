import { posix } from 'node:path';
import { preferring } from '#shared/data/arrays.ts';
import type { TableSource } from '#shared/data/table.ts';
import { InputError } from '#shared/support/errors.ts';
import type { DataFile } from '../bytes.ts';
import { choosePart } from '../parts.ts';
import type { Archive } from './zip.ts';

const hidden = /(^|\/)(__MACOSX\/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)/i;
const prose = /^(read_?-?me|licen[cs]e|copying|citation|changelog|manifest)/i;
const tables =
  /\.(csv|tsv|tab|txt|dat|xls[xm]?|parquet|json|jsonl|ndjson|z?sav|dta|xpt|rds|rda|rdata|cho|chs|[st]o[ci]|zip)(\.(gz|bz2|xz))?$/i;

/** The file in the archive that holds the choices. Asks where several may. */
export function chooseMember(archive: Archive, source: TableSource): DataFile {
  const files = [...archive]
    .filter(([name]) => !hidden.test(name))
    .map(([name, file]) => ({ name, file }));
  if (files.length === 0) throw new InputError('empty-file', `${source.name} is empty.`);
  const candidates = preferring(
    preferring(files, ({ name }) => !prose.test(posix.basename(name))),
    ({ name }) => tables.test(name),
  );
  // A file's name will do for its path, where only one has it.
  const { member } = source.options;
  const namesakes = files.filter(({ name }) => posix.basename(name) === member);
  if (namesakes.length === 1) source.options.member = namesakes[0].name;

  const { name, file } = choosePart('member', files, candidates, source);
  source.members = [...new Set([...candidates.map((each) => each.name), name])];
  return { ...file, name: `${name} in ${source.name}` };
}

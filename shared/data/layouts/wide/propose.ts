import { quote } from '../../../text.ts';
import { preferring } from '../../arrays.ts';
import { meansNoChoice } from '../../cells.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { limitOf } from '../../limits.ts';
import type { DataOptions } from '../../options.ts';
import { sortedLabels } from '../../segments.ts';
import { familiesOf, stemKey } from '../families.ts';
import { strengths, type Proposal } from '../layout.ts';
import { baseOf } from '../positions.ts';
import { statesAvailability } from './availability.ts';
import { proposeByName } from './by-name.ts';
import { proposeByAvailability, proposeByPosition } from './by-position.ts';
import type { WideItem } from './read.ts';
import type { Trial } from './trial.ts';

const { lastResort, doubtful, likely, certain } = strengths;
const mostCandidates = 60;

export function proposeWide(columns: Columns, given: DataOptions): Proposal[] {
  if (['mark', 'count', 'rank'].includes(given.chosenAs ?? '')) return [];
  const { fields } = columns;
  const isNamed = (field: Field): boolean =>
    given.chosen !== undefined || suggests('chosen', field);
  const candidates =
    given.chosen === undefined
      ? fields
          .filter(
            (field) => field.distinct <= (isNamed(field) ? limitOf('items') : fields.length + 3),
          )
          .filter((field) =>
            isNamed(field) ? field.distinct > 0 : field.distinct > 1 && field.kind !== 'flag',
          )
          .filter((field) => field.kind === 'text' || field.isWhole)
          .sort((a, b) => Number(isNamed(b)) - Number(isNamed(a)))
          .slice(0, mostCandidates)
      : [columns.named(given.chosen)];
  if (given.available) return withGivenItems(columns, candidates, given.available, isNamed);

  const families = familiesOf(fields, 1).filter(
    (family) => family.members.length > 1 || suggests('available', family),
  );
  const found = candidates.map((chosen) => {
    const own = families
      .map(({ name, members }) => ({
        name,
        members: members.filter(({ field }) => field !== chosen),
      }))
      .filter(({ members }) => members.length > 0);
    const trial = {
      chosen,
      isNamed: isNamed(chosen),
      base: baseOf(given.chosenAs),
      fields,
      families: own,
      rows: columns.sample,
    };
    return { trial, proposals: chosen.distinct > limitOf('items') ? [] : proposalsFor(trial) };
  });
  const fitting = found.filter(({ proposals }) => proposals.length > 0);
  const sure = preferring(fitting, ({ proposals }) =>
    proposals.some(({ strength }) => strength > doubtful),
  );

  const best = sure.some(({ trial }) => trial.isNamed)
    ? sure.filter(({ trial }) => trial.isNamed)
    : sure;
  if (best.some(({ trial }) => trial.isNamed)) return best.flatMap(({ proposals }) => proposals);
  const bare = found
    .filter(({ trial }) => trial.isNamed)
    .flatMap(({ trial }) => withoutItemColumns(trial, given));
  // A column that is called the choice, and does not fit, casts doubt on any other.
  const isDoubted = found.some(({ trial }) => trial.isNamed && trial.chosen.kind !== 'flag');
  return [
    ...best
      .flatMap(({ proposals }) => proposals)
      .filter(({ strength }) => bare.length === 0 || strength > doubtful)
      .map((each) => (isDoubted ? { ...each, strength: doubtful } : each)),
    ...bare,
  ];
}

function proposalsFor(trial: Trial): Proposal[] {
  const { chosen, base } = trial;
  const labels = chosen.labels.names.filter((name) => name === '0' || !meansNoChoice(name));
  const areNumbers = labels.length > 0 && labels.every((name) => /^\d+$/.test(name));
  const byName = base === undefined ? proposeByName(trial) : [];
  if (!areNumbers)
    return byName.length > 0 || !trial.isNamed ? byName : proposeByAvailability(trial);
  // With av1, av2 and av3, the codes 0, 1 and 2 are positions and not names.
  const codes = byName[0]?.roles.available?.map(({ code }) => code) ?? [];
  const isShifted =
    labels.includes('0') && !codes.includes('0') && !labels.includes(codes.at(-1) ?? '');
  return byName.length > 0 && !isShifted ? byName : proposeByPosition(trial);
}

function withGivenItems(
  { sample }: Columns,
  candidates: Field[],
  available: WideItem[],
  isNamed: (field: Field) => boolean,
): Proposal[] {
  const codes = new Set(available.map(({ code }) => stemKey(code)));
  const holdsCodes = (field: Field): boolean =>
    sample.filter((row) => codes.has(stemKey(field.textAt(row)))).length >= sample.length / 2;
  const columns = available.map(({ column }) => column);
  const fitting =
    candidates.length === 1
      ? candidates
      : candidates.filter((field) => holdsCodes(field) && !columns.includes(field.name));
  return preferring(fitting, isNamed).map(({ name }) => ({
    roles: { chosen: name, available },
    strength: certain,
  }));
}

/** Only the choice is recorded, so every item that anyone chose is taken as offered to all. */
function withoutItemColumns({ chosen, fields }: Trial, given: DataOptions): Proposal[] {
  if (chosen.distinct > limitOf('items') || (chosen.kind === 'flag' && given.layout !== 'wide'))
    return [];
  const names = chosen.labels.names.filter((name) => name === '0' || !meansNoChoice(name));
  if (names.length < 2) return [];
  const available = (chosen.isNumeric ? sortedLabels(names) : names).map((code) => ({ code }));
  const roles = { chosen: chosen.name, available };
  const others = fields.filter((field) => field !== chosen);
  if (others.some((field) => suggests('available', field) && statesAvailability(field))) {
    return [{ roles, strength: given.layout ? likely : lastResort, unsure: 'available' }];
  }
  const mayListItems = others.some(
    (field) => field.distinct > 1 && (suggests('item', field) || suggests('set', field)),
  );
  const message = `No column says what was offered, so every value of ${quote(chosen.name)} was taken as offered in every case.`;
  const strength = given.layout ? likely : mayListItems ? doubtful : lastResort;
  return [{ roles, strength, warnings: [{ code: 'always-offered', message }] }];
}

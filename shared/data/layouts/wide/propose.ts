import { listQuoted, quote } from '../../../support/text.ts';
import { preferring } from '../../arrays.ts';
import { meansNoChoice, saysDontKnow } from '../../cells.ts';
import type { Columns } from '../../columns.ts';
import type { Field } from '../../field.ts';
import { suggests } from '../../guessing/hints.ts';
import { sortedLabels } from '../../labels.ts';
import { limitOf } from '../../size-caps.ts';
import type { DataOptions } from '../../options.ts';
import { areTagged, familiesOf, stemKey, type Family } from '../families.ts';
import { isSound, strengths, type Proposal } from '../layout.ts';
import { baseOf } from '../positions.ts';
import { statesAvailability } from '../yes-no.ts';
import { batteriesAmong } from './batteries.ts';
import { proposeByName } from './by-name.ts';
import { proposeByPosition, proposeUnlinked } from './by-position.ts';
import type { WideItem } from './read.ts';
import type { Trial } from './trial.ts';

const { lastResort, doubtful, likely, certain } = strengths;
const MOST_CANDIDATES = 60;
/** A larger family of numbers is an attribute, and does not hold the choice. */
const MOST_LOOKALIKES = 20;

export function proposeWide(columns: Columns, given: DataOptions): Proposal[] {
  if (['mark', 'count', 'rank'].includes(given.chosenAs ?? '')) return [];
  const { fields } = columns;
  // Among the items x, y and z, the column y is not the choice.
  const isItem = ({ name, kind }: Field): boolean =>
    kind === 'flag' &&
    fields.some((other) => other.kind === 'text' && other.firstValues(50).includes(name));
  const isNamed = (field: Field): boolean =>
    given.chosen !== undefined || (suggests('chosen', field) && !isItem(field));
  const families = familiesOf(fields, 1).filter(
    (family) => family.members.length > 1 || suggests('available', family),
  );
  const candidates =
    given.chosen === undefined ? candidatesIn(fields, families) : [columns.named(given.chosen)];
  if (given.available) return withGivenItems(columns, candidates, given.available, isNamed);

  const trialOf = (chosen: Field): Trial => {
    const batteries = batteriesAmong(families, chosen, columns.sample);
    const questions = new Set(
      batteries.flatMap(({ members }) => members.map(({ field }) => field)),
    );
    return {
      chosen,
      isNamed: isNamed(chosen),
      isSurvey: batteries.length > 0,
      needsFamilies: columns.needsFamilies,
      base: baseOf(given.chosenAs),
      fields: fields.filter((field) => !questions.has(field)),
      families: families
        .filter((family) => !numbersColumns(family, chosen))
        .map(({ name, members }) => ({
          name,
          members: members.filter(({ field }) => field !== chosen && !questions.has(field)),
        }))
        .filter(({ members }) => members.length > 0),
      rows: columns.sample,
    };
  };
  const named = candidates
    .filter((field) => isNamed(field) && field.distinct <= limitOf('items'))
    .map(trialOf);
  const ofNamed = named.flatMap(proposalsFor);
  if (ofNamed.some(isSound)) return ofNamed;
  const ofOthers = candidates
    .filter((field) => !isNamed(field))
    .map(trialOf)
    .flatMap(proposalsFor);
  // Beside a doubtful reading of the columns, this is only one more answer to offer.
  const bare = named
    .flatMap((trial) => withoutItemColumns(trial, given))
    .map((each) => (ofNamed.length > 0 ? { ...each, strength: lastResort } : each));
  if (!named.some(({ chosen }) => chosen.kind !== 'flag'))
    return [...ofNamed, ...ofOthers, ...bare];
  // A column that is called the choice, and does not fit, casts doubt on any other.
  return [
    ...ofNamed,
    ...ofOthers.filter(isSound).map((each) => ({ ...each, strength: doubtful })),
    ...bare,
  ];
}

/** Where the choice is one of v1, v2 and v3, the numbers are those of columns and not of items. */
function numbersColumns({ members }: Family, chosen: Field): boolean {
  return (
    members.some(({ field }) => field === chosen) && areTagged(members.map(({ stem }) => stem))
  );
}

function candidatesIn(fields: readonly Field[], families: readonly Family[]): Field[] {
  const labels = fields.filter(
    (field) => field.distinct > 0 && (field.kind === 'text' || field.isWhole),
  );
  const large = families.filter(({ members }) => members.length > MOST_LOOKALIKES);
  const attributes = new Set(large.flatMap(({ members }) => members.map(({ field }) => field)));
  const others = labels.filter(
    (field) =>
      field.distinct > 1 &&
      field.distinct <= fields.length + 3 &&
      field.kind !== 'flag' &&
      !(field.isNumeric && attributes.has(field)),
  );
  return [...new Set([...labels.filter((field) => suggests('chosen', field)), ...others])].slice(
    0,
    MOST_CANDIDATES,
  );
}

/** The numbers among the labels, if those are numbers but for a word or two such as "Don't know". */
function codesAmong(labels: readonly string[]): string[] | undefined {
  const codes = labels.filter((name) => /^\d+$/.test(name));
  const words = labels.length - codes.length;
  return codes.length > 0 && (words === 0 || (words <= 2 && codes.length > words))
    ? codes
    : undefined;
}

function proposalsFor(trial: Trial): Proposal[] {
  const { chosen, base } = trial;
  const labels = chosen.labels.names.filter((name) => name === '0' || !meansNoChoice(name));
  const codes = codesAmong(labels);
  const areNumbers = codes && (trial.isNamed || codes.length === labels.length);
  const byName = base === undefined ? proposeByName(trial) : [];
  if (!areNumbers) return byName.length > 0 || !trial.isNamed ? byName : proposeUnlinked(trial);
  // With av1, av2 and av3, the codes 0, 1 and 2 are positions and not names.
  const named = byName[0]?.roles.available?.map(({ code }) => code) ?? [];
  const isShifted =
    labels.includes('0') && !named.includes('0') && !labels.includes(named.at(-1) ?? '');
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
function withoutItemColumns({ chosen, fields, isSurvey }: Trial, given: DataOptions): Proposal[] {
  if (chosen.distinct > limitOf('items') || (chosen.kind === 'flag' && given.layout !== 'wide'))
    return [];
  const answers = chosen.labels.names.filter(
    (name) => name === '0' || !(meansNoChoice(name) || saysDontKnow(name)),
  );
  const names = codesAmong(answers) ?? answers;
  if (names.length < 2) return [];
  const available = (chosen.isNumeric || codesAmong(names) ? sortedLabels(names) : names).map(
    (code) => ({ code }),
  );
  const roles = { chosen: chosen.name, available };
  const others = fields.filter((field) => field !== chosen);
  if (others.some((field) => suggests('available', field) && statesAvailability(field))) {
    return [{ roles, strength: given.layout ? likely : lastResort, unsure: 'available' }];
  }
  const mayListItems = others.some(
    (field) => field.distinct > 1 && (suggests('item', field) || suggests('set', field)),
  );
  const message = `No column says what was offered, so every value of ${quote(chosen.name)} (${listQuoted(names, 12)}) was taken as offered in every case.`;
  const remedies = [{ setting: 'dropItems', when: 'If one of them is a missing answer' }];
  const strength = given.layout ? likely : mayListItems ? doubtful : isSurvey ? likely : lastResort;
  return [{ roles, strength, warnings: [{ code: 'always-offered', message, remedies }] }];
}

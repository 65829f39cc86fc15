import type { Warning } from '../../support/errors.ts';
import { quote } from '../../support/text.ts';
import { allBest, preferring, uniqueBy } from '../arrays.ts';
import { quoteNames, type Columns } from '../columns.ts';
import type { Family } from '../layouts/families.ts';
import { layouts } from '../layouts/index.ts';
import { isSound, strengths, type Proposal } from '../layouts/layout.ts';
import { allRows, groupBy } from '../layouts/long/grouping.ts';
import { areFamilies } from '../layouts/places.ts';
import { bareFamilies } from '../one-hot.ts';
import { layoutRoles, type DataOptions, type LayoutName } from '../options.ts';
import { QuestionError, type Answer } from '../question.ts';
import { settingsOf } from '../settings.ts';
import { suggests } from './hints.ts';
import { columnsInRoles, labelOf, roleOrder, roleQuestions, type Role } from './roles.ts';

export interface Guess {
  layout: LayoutName;
  roles: DataOptions;
  warnings: Warning[];
}

type Candidate = Proposal & { layout: LayoutName };

const MOST_ANSWERS = 8;

/** Fills in the layout and its roles, or asks. */
export function guessLayout(columns: Columns, given: DataOptions): Guess {
  columnsInRoles(columns, given);
  const givenRoles = layoutRoles.filter((role) => given[role] !== undefined);
  // Attributes can name the items only where the places are columns.
  const namesPlaces = areFamilies(columns, given.item);
  const unusedBy = (layout: LayoutName): Role[] =>
    givenRoles.filter(
      (role) => !layouts[layout].roles.includes(role) && !(role === 'item' && namesPlaces),
    );
  const all = possibleLayouts(columns, given, namesPlaces);
  const names = allBest(all, (layout) => -unusedBy(layout).length);
  const candidatesOf = (layout: LayoutName): Candidate[] =>
    layouts[layout]
      .propose(columns, given)
      .map((proposal) => ({ ...proposal, layout, roles: { layout, ...proposal.roles } }));
  const candidates = names.flatMap(candidatesOf);
  // A file with a row for each case may have a column of cases too, which is then given as the case.
  if (!candidates.some(isSound) && namesEachRow(columns, given.case)) {
    const others = all.filter((layout) => !names.includes(layout));
    candidates.push(...others.flatMap(candidatesOf).filter(isSound));
  }
  if (!candidates.some(isSound) && givenRoles.length === 0)
    candidates.push(...bareFamilies(columns).map(oneHotCandidate));
  if (candidates.length === 0) throw nothingFits(columns, names);

  const best = uniqueBy(
    withoutLongShots(allBest(candidates, ({ strength }) => strength)),
    ({ roles }) => keyOf(roles),
  );
  const [{ layout, roles, strength, unsure, warnings = [] }] = best;
  if (strength === strengths.doubtful) throw confirmation(columns, candidates);
  const disputed = roleOrder.find(
    (role) => role === unsure || uniqueBy(best, (each) => keyOf(only(role, each))).length > 1,
  );
  // Where one reading has no use for the role, only whole readings can be told apart.
  const hasRole = best.map(({ roles }) => disputed && roles[disputed] !== undefined);
  if (disputed === 'layout' || new Set(hasRole).size > 1) throw confirmation(columns, best);
  if (disputed) throw question(columns, disputed, best);
  const ignored = unusedBy(layout).map((role) => ({
    code: 'option-ignored',
    message: `The ${layout} layout has no use for the setting ${quote(settingOf(role))}, so it was ignored.`,
  }));
  return { layout, roles, warnings: [...warnings, ...ignored] };
}

/** A whole reading of the column that is called the choice is not doubted for half a reading that chance may give. */
function withoutLongShots(candidates: Candidate[]): Candidate[] {
  const isNamed = ({ roles: { chosen = '' } }: Candidate): boolean =>
    suggests('chosen', { name: chosen });
  return candidates.some((each) => isNamed(each) && !each.unsure)
    ? candidates.filter((each) => !each.unsure || (isNamed(each) && each.roles.mark === undefined))
    : candidates;
}

/** Yes/no columns with one yes in a row may be the choice, or any other trait of the chooser. */
function oneHotCandidate({ name }: Family): Candidate {
  return { layout: 'wide', roles: { layout: 'wide', chosen: name }, strength: strengths.doubtful };
}

function possibleLayouts(columns: Columns, given: DataOptions, namesPlaces: boolean): LayoutName[] {
  if (namesPlaces) return [areSlots(columns, given) ? 'slots' : 'wide'];
  if (given.layout) return [given.layout];
  return columns.table.source.format === 'preflib'
    ? ['rankings']
    : (Object.keys(layouts) as LayoutName[]);
}

/** Of the two layouts with places, only slots can read a choice that names what stood in one. */
function areSlots(columns: Columns, given: DataOptions): boolean {
  if (given.slots || given.layout) return !!given.slots || given.layout === 'slots';
  return layouts.slots
    .propose(columns, given)
    .some((each) => isSound(each) && each.roles.chosenAs === 'name');
}

function namesEachRow(columns: Columns, key: string[] | undefined): boolean {
  const { rowCount } = columns;
  return !!key && groupBy(columns.allNamed(key), allRows(rowCount)).count === rowCount;
}

/** Equal for readings that the same settings spell out. */
function keyOf(roles: DataOptions): string {
  return JSON.stringify(Object.entries(settingsOf(roles)).sort());
}

function settingOf(role: Role): string {
  return role === 'set' ? 'setColumn' : role === 'offered' ? 'available' : role;
}

function only(role: Role, { roles }: Candidate): DataOptions {
  return { [role]: roles[role] };
}

function question({ table }: Columns, role: Role, candidates: Candidate[]): QuestionError {
  const answers = candidates
    .filter(({ roles }) => roles[role] !== undefined)
    .map((candidate) => ({
      label: labelOf(role, candidate.roles),
      data: only(role, candidate),
    }));
  return new QuestionError({
    text: `${table.source.name} ${answers.length > 1 ? 'can be read in more than one way' : 'leaves a doubt'}. ${roleQuestions[role]}`,
    settings: [settingOf(role)],
    choices: shortlist(answers),
  });
}

/** Offers whole readings, where none is sure enough or they have nothing in common. */
function confirmation({ table }: Columns, candidates: Candidate[]): QuestionError {
  const names = new Set(candidates.map(({ layout }) => layout));
  const answers = preferring(candidates, ({ unsure }) => !unsure)
    .toSorted((a, b) => b.strength - a.strength)
    .map(({ layout, roles }) => ({
      label: layouts[layout].shape,
      data: roles,
    }));
  return new QuestionError({
    text: `The contents of ${table.source.name} do not settle how to read it. ${roleQuestions.layout}`,
    settings: names.size === 1 ? layouts[candidates[0].layout].settings : ['layout'],
    choices: shortlist(answers),
  });
}

function shortlist(answers: Answer[]): Answer[] {
  const distinct = uniqueBy(answers, ({ data = {} }) => keyOf(data));
  // Many variants of one layout must not crowd out another.
  const firsts = uniqueBy(distinct, ({ data }) => data?.layout);
  const kept = [...new Set([...firsts, ...distinct])].slice(0, MOST_ANSWERS);
  return distinct.filter((answer) => kept.includes(answer));
}

function nothingFits({ table, fields }: Columns, names: LayoutName[]): QuestionError {
  const { shape, settings } = layouts[names[0]];
  const found = `${table.source.name}, whose columns are ${quoteNames(fields, 20)}`;
  return new QuestionError({
    text:
      names.length === 1
        ? `The ${names[0]} layout has ${shape}, and that was not found in ${found}.`
        : `No column that says what was chosen was found in ${found}.`,
    settings: names.length === 1 ? settings : ['chosen'],
    choices: [],
  });
}

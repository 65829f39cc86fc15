// Where the data does not identify the shares of a menu: equally good fits would predict others.
import { formulaIn, optionsInData } from '../population/formula.ts';
import { whoIsPredicted } from '../population/caveats.ts';
import type { Warning } from '../support/errors.ts';
import { range } from '../support/numbers.ts';
import { listQuoted } from '../support/text.ts';
import type { BaseModel } from './family.ts';
import type { Estimate } from './fit-summary.ts';
import { hasFittedPulls, identifiedIn, UNIDENTIFIED_SHARE } from './identified.ts';
import { listItems } from './items.ts';

type Menu = readonly number[];

/** Where each case keeps to its own options, so many of the menus that come of that are examined. */
const MOST_MENUS = 200;

/** By segment: what its shares of this menu rest on and its data does not show, or null. */
export function openShares(model: BaseModel, menu: Menu): (string | null)[] {
  return model.segments.map((_, segment) => {
    const estimates = model.fit?.segments[segment]?.estimates;
    if (!estimates || menu.length < 2) return null;
    const open = estimates.filter(({ status }) => status === 'not-identified');
    if (open.length === 0 && !hasFittedPulls(model)) return null;
    const ofTerms = openTerms(model, segment, menu, open);
    if (ofTerms) return ofTerms;
    for (const faced of unseenMenus(model, segment, menu)) {
      const cause =
        openOptions(model, segment, faced, open) ??
        (hasFittedPulls(model) ? openPulls(model, segment, faced) : openForm(open));
      if (cause) return cause;
    }
    return null;
  });
}

export function warnOfOpenShares(model: BaseModel, menu: Menu, shares = 'The shares'): Warning[] {
  const causes = openShares(model, menu);
  const names = model.segments.flatMap(({ name }, at) => (causes[at] ? name : []));
  if (names.length === 0) return [];
  const whose = names.length < causes.length ? `${shares} in ${listQuoted(names)}` : shares;
  const cause = causes.find((each) => each !== null);
  const message = `${whose} are not identified: the data does not show ${cause}, so other fits as good as this one would predict others.`;
  return [{ code: UNIDENTIFIED_SHARE, message }];
}

/** A coefficient matters once its column takes a value that was not the data's. */
function openTerms(model: BaseModel, segment: number, menu: Menu, open: Estimate[]): string | null {
  const { columns, terms } = formulaIn(model);
  const hasProduct = menu.some((item) => item >= optionsInData(model).length);
  const { shifts = [] } = model.segments[segment];
  const isOffered = (name?: string): boolean =>
    name === undefined || menu.includes(model.items.indexOf(name));
  const isOpen = (name: string): boolean =>
    open.some((estimate) => estimate.role === 'attribute' && estimate.name === name);
  const names = columns
    .filter(
      ({ name, isOfPerson }) =>
        (hasProduct && !isOfPerson) ||
        shifts.some(({ column, item }) => column === name && isOffered(item)),
    )
    .map(({ name }) => name)
    .filter((name) => terms.some((term) => term.column === name && isOpen(term.name)));
  return names.length > 0 ? `the effect of ${listQuoted(names)}` : null;
}

/** Of the data's options. A set that the segment faced has the shares that were seen, in any fit. */
function unseenMenus(model: BaseModel, segment: number, menu: Menu): Menu[] {
  const { seenSets } = model.segments[segment];
  if (!seenSets) return [];
  const keyOf = (set: Menu): string => set.toSorted((a, b) => a - b).join();
  const count = optionsInData(model).length;
  const offered = new Set(menu.filter((item) => item < count));
  const faced =
    whoIsPredicted(model).absent === 'unavailable'
      ? seenSets.map((set) => set.filter((item) => offered.has(item)))
      : [[...offered]];
  const unseen = new Map(faced.map((set) => [keyOf(set), set]));
  for (const set of seenSets) if (set.every((item) => offered.has(item))) unseen.delete(keyOf(set));
  return [...unseen.values()].filter(({ length }) => length > 1).slice(0, MOST_MENUS);
}

function openOptions(
  model: BaseModel,
  segment: number,
  menu: Menu,
  open: Estimate[],
): string | null {
  const names = new Set(open.flatMap(({ role, name }) => (role === 'item' ? name : [])));
  const strangers = menu.filter((item) => names.has(model.items[item]));
  if (strangers.length === 0) return null;
  const { seenSets = [] } = model.segments[segment];
  if (seenSets.some((set) => menu.every((item) => set.includes(item)))) return null;
  return `how to weigh ${listItems(model.items, strangers)} against the other options`;
}

function openForm(open: Estimate[]): string | null {
  const names = open.flatMap(({ role, name }) =>
    role === 'item' || role === 'attribute' ? [] : name,
  );
  return names.length > 0 ? `the value of ${listQuoted(names)}` : null;
}

/**
 * Two options' odds carry over from a set that offered both, by way of identified pulls. So that set
 * must have, of the options whose pull on either is open, just those that the menu has. The shares are
 * known once such pairs link the whole menu.
 */
function openPulls(model: BaseModel, segment: number, menu: Menu): string | null {
  const { pull } = identifiedIn(model, segment);
  const { seenSets = [] } = model.segments[segment];
  const all = range(model.items.length);
  const sources = new Map(
    menu.map((target) => [target, all.filter((item) => item !== target && !pull(item, target))]),
  );
  const unlike = (set: Menu, among: Menu): Menu =>
    among.filter((item) => sources.has(item) !== set.includes(item));

  let islands = menu.map((item) => [item]);
  const link = (members: Menu): void => {
    const met = islands.filter((island) => island.some((item) => members.includes(item)));
    if (met.length > 1) islands = [met.flat(), ...islands.filter((each) => !met.includes(each))];
  };
  link(menu.filter((item) => sources.get(item)?.length === 0));
  for (const set of seenSets) {
    if (islands.length === 1) return null;
    const members = set.filter((item) => sources.has(item));
    if (members.length > 1)
      link(members.filter((item) => unlike(set, sources.get(item) ?? []).length === 0));
  }
  if (islands.length === 1) return null;

  const open = [...new Set([...sources.values()].flat())];
  const fewest = seenSets.reduce<Menu>((least, set) => {
    const differing = unlike(set, open);
    return differing.length > 0 && differing.length < least.length ? differing : least;
  }, open);
  return `how offering ${listItems(model.items, fewest)} sways the other options`;
}

// In a row for each case, an attribute is a family of columns with one for each item or place.
import type { Warning } from '../../support/errors.ts';
import { listQuoted, quote } from '../../support/text.ts';
import { columnsOf, holdsText, USUAL_LEVELS, type Attribute } from '../attributes.ts';
import type { Field } from '../field.ts';
import { operandText, remedyOf } from '../settings.ts';
import { areAkin, summaryStem, withAbbreviations } from './abbreviations.ts';
import { areTagged, familiesOf, stemKey, stemMatcher } from './families.ts';

const synonyms = [
  /^(time|tt|traveltime|duration|dur|minutes|mins?)$/,
  /^(cost|co|tc|price|fare|fee)$/,
];

/** An attribute, with the columns of its family that no origin took. */
type Found = Attribute & { spare: Field[] };

/** Each naming has a name for every origin. The first is what the analyst calls them. */
export function attributesOf(fields: readonly Field[], ...namings: string[][]): Attribute[] {
  const found = familiesFor(fields, namings);
  const [names] = namings;
  const alone = found.filter((attribute) => columnsOf(attribute).length === 1);
  const hasColumns = names.map((_, origin) => found.some((each) => each.fields[origin]));
  const taken = new Set(found.filter((each) => !alone.includes(each)).flatMap(columnsOf));
  const loose = fields.filter((field) => field.isNumeric && !taken.has(field));
  const kindredOf = ({ name }: Attribute, origin: number): Field[] => {
    const keys = new Set(namings.map((naming) => stemKey(naming[origin])));
    const named = loose.filter((field) =>
      [...keys].some((key) => meanTheSame(withoutKey(field.name, key), name)),
    );
    const matched = alone.filter((other) => meanTheSame(other.name, name));
    return [...new Set([...matched.flatMap((other) => other.fields[origin] ?? []), ...named])];
  };
  return found.map(({ spare, ...attribute }) => {
    const [own, warnings]: [Attribute['fields'], Warning[]] = [[...attribute.fields], []];
    const lacking: number[] = [];
    for (const origin of names.keys()) {
      if (own[origin]) continue;
      const akin = columnsOf(attribute).length > 1 ? kindredOf(attribute, origin) : [];
      if (akin.length === 1) {
        own[origin] = akin[0];
        warnings.push(warningOfMatch(attribute.name, names[origin], akin[0]));
      } else if (hasColumns[origin] || spare.length > 0) lacking.push(origin);
    }
    if (lacking.length > 0) {
      const candidates = [...spare, ...alone.flatMap((other) => other.fields[lacking[0]] ?? [])];
      const lackers = lacking.map((origin) => names[origin]);
      warnings.push(warningOfLack(attribute.name, lackers, candidates));
    }
    return { ...attribute, fields: own, warnings };
  });
}

function familiesFor(fields: readonly Field[], namings: string[][]): Found[] {
  const matchers = namings.map(stemMatcher);
  const byName = new Map<string, Found>();
  for (const { name, members } of familiesOf(fields, 1)) {
    const stems = members.map(({ stem }) => stem);
    const fewest = areTagged(stems) ? 2 : 1;
    const isEnough = (matches: number[]): boolean =>
      matches.filter((at) => at >= 0).length >= fewest;
    const exact = namings[0].map(() => -1);
    for (const matches of matchers.map((match) => match(stems)).filter(isEnough)) {
      matches.forEach((member, origin) => {
        if (exact[origin] < 0 && !exact.includes(member)) exact[origin] = member;
      });
    }
    const matches = withAbbreviations(namings[0], stems, exact);
    const attribute: Found = {
      name: name.replace(/^[_.]+|[_.]+$/g, '') || name,
      scope: 'column',
      fields: matches.map((member) => members[member]?.field),
      spare: members
        .filter(({ stem }, member) => !matches.includes(member) && !summaryStem.test(stem))
        .map(({ field }) => field),
    };
    // time_rail belongs with car_time and bus_time.
    const known = byName.get(stemKey(attribute.name));
    if (known)
      known.fields = known.fields.map((field, origin) => field ?? attribute.fields[origin]);
    else if (isUsable(attribute)) byName.set(stemKey(attribute.name), attribute);
  }
  return [...byName.values()];
}

/** A column with a stray word in it is refused when it is used, not taken for 0. */
function isUsable(attribute: Attribute): boolean {
  const fields = columnsOf(attribute);
  if (fields.every(({ kind }) => kind === 'empty')) return false;
  return (
    !holdsText(attribute) ||
    (fields.length > 1 && fields.every(({ distinct }) => distinct <= 10 * USUAL_LEVELS))
  );
}

/** The letters that stand before or after an item's key, as tt does in tt3. Empty if there are none. */
function withoutKey(name: string, key: string): string {
  const own = stemKey(name);
  const rest = own.startsWith(key)
    ? own.slice(key.length)
    : own.endsWith(key)
      ? own.slice(0, -key.length)
      : '';
  return /^\p{L}{2,}$/u.test(rest) ? rest : '';
}

function meanTheSame(one: string, other: string): boolean {
  const areSynonyms = synonyms.some(
    (words) => words.test(stemKey(one)) && words.test(stemKey(other)),
  );
  // The waiting time is not the time, so a name may be shortened but not be part of another.
  const [short, long] = [one, other].map(stemKey).sort((a, b) => a.length - b.length);
  return (
    areSynonyms || (areAkin(one, other) && short[0] === long[0] && long.length - short.length <= 3)
  );
}

function warningOfMatch(attribute: string, item: string, { name }: Field): Warning {
  return {
    code: 'columns-matched',
    message: `Column ${quote(name)} was taken as the ${quote(attribute)} of ${quote(item)}, which has no column of that name.`,
    remedies: [
      remedyOf({ compute: [{ name: `${attribute}_${item}`, expression: '0' }] }, 'If it has none'),
    ],
  };
}

function warningOfLack(attribute: string, items: string[], candidates: Field[]): Warning {
  const remedies = candidates.slice(0, 2).map(({ name }) => {
    const compute = [{ name: `${attribute}_${items[0]}`, expression: operandText(name) }];
    return remedyOf({ compute }, `If column ${quote(name)} holds it for ${quote(items[0])}`);
  });
  return {
    code: 'attribute-missing',
    message: `No column holds the ${quote(attribute)} of ${listQuoted(items)}, so it was taken as 0.`,
    remedies,
  };
}

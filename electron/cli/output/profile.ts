// How a file of choices was understood, for people.
import { describeLines } from '#shared/data/line-list.ts';
import { describeStudy, type Profile } from '#shared/data/profile.ts';
import { countOf, formatCount, formatPercent, listNames, shorten } from '#shared/support/text.ts';
import { flagText } from '#shared/presentation/command-line/flags.ts';
import { proposalFor } from '#shared/specification/roles.ts';
import { formatWarnings } from './print.ts';
import { formatTable } from './table.ts';

const MOST_EXAMPLES = 3;
const MOST_ITEMS = 30;
const MOST_LABELS = 30;
const LONGEST_LABEL = 80;
const MOST_SEGMENTS = 6;

export function formatProfile(profile: Profile): string[] {
  const { layout, reading, attributes, account, warnings } = profile;
  const segmentColumns = profile.segmentColumns.map(({ name }) => name);
  return [
    formatSummary(profile),
    `Layout: ${layout}. ${reading}`,
    [describeStudy(profile), formatProposal(profile)].filter(Boolean).join('\n'),
    formatExamples(profile),
    formatItems(profile),
    formatSegments(profile),
    formatAccount(profile),
    formatColumnLabels(profile),
    [
      segmentColumns.length > 0 && `For --segment-by: ${listNames(segmentColumns, 20)}.`,
      attributes.length > 0 && `For --attributes of a fit: ${listNames(attributes, 20)}.`,
    ]
      .filter(Boolean)
      .join('\n'),
    // The account has said these already.
    formatWarnings(warnings.filter(({ code }) => !account.some(({ kind }) => kind === code))),
  ];
}

function formatProposal(profile: Profile): string {
  const proposal = proposalFor(profile);
  if (!proposal) return '';
  const flags = [
    flagText('--attributes', proposal.attributes),
    proposal.constants === false && '--no-constants',
    proposal.price !== undefined && flagText('--price', proposal.price),
  ];
  return `The usual fit: --model mnl ${flags.filter(Boolean).join(' ')}`;
}

function formatSummary({ observations, people, items, choiceSets, setSizes }: Profile): string {
  const [smallest, largest] = [setSizes[0].size, setSizes[setSizes.length - 1].size];
  const by = people === null ? '' : ` by ${countOf(people, 'person', 'people')}`;
  const sizes = smallest === largest ? smallest : `${smallest} to ${largest}`;
  return `${countOf(observations, 'choice')}${by} among ${countOf(items.length, 'option')}, from ${countOf(choiceSets, 'distinct set')} of ${sizes}.`;
}

function formatExamples({ examples }: Profile): string {
  return examples
    .slice(0, MOST_EXAMPLES)
    .map(
      ({ line, offered, chosen, count }) =>
        `Line ${line}: offered ${listNames(offered)}; chose ${chosen}${count === 1 ? '' : ` (${countOf(count, 'time')})`}`,
    )
    .join('\n');
}

function formatItems({ items, offered, chosen, segments }: Profile): string {
  const isSplit =
    segments.length > 1 && segments.length <= MOST_SEGMENTS && segments[0].offered.length > 0;
  const parts = isSplit ? segments : [];
  const order = [...items.keys()];
  if (items.length > MOST_ITEMS) order.sort((a, b) => chosen[b] - chosen[a]);
  const rate = (times: number, of: number): string => (of > 0 ? formatPercent(times / of) : '–');
  const table = formatTable(
    ['Option', 'Offered', 'Chosen', 'When offered', ...parts.map(({ name }) => `In ${name}`)],
    order
      .slice(0, MOST_ITEMS)
      .map((item) => [
        items[item],
        formatCount(offered[item]),
        formatCount(chosen[item]),
        rate(chosen[item], offered[item]),
        ...parts.map((segment) => rate(segment.chosen[item], segment.offered[item])),
      ]),
  );
  const rest = items.length - MOST_ITEMS;
  return rest > 0
    ? `${table}\nand ${countOf(rest, 'option')} chosen less often (--json lists all)`
    : table;
}

function formatSegments({ segments }: Profile): string {
  if (segments.length === 1) return '';
  return formatTable(
    ['Segment', 'Choices'],
    segments.map(({ name, observations }) => [name, formatCount(observations)]),
  );
}

function formatAccount({ rows, account }: Profile): string {
  if (account.length === 1) return `All ${countOf(rows, 'row')} were used.`;
  return formatTable(
    [`Of ${countOf(rows, 'row')}`, 'Rows', 'Action', 'Where'],
    account.map((entry) => [
      entry.description,
      formatCount(entry.rows),
      entry.action,
      entry.kind === 'used' ? '' : describeLines(entry.lines, entry.count),
    ]),
  );
}

function formatColumnLabels({ columnLabels = [] }: Profile): string {
  if (columnLabels.length === 0) return '';
  const table = formatTable(
    ['Column', 'Label'],
    columnLabels
      .slice(0, MOST_LABELS)
      .map(({ name, label }) => [name, shorten(label, LONGEST_LABEL)]),
  );
  const rest = columnLabels.length - MOST_LABELS;
  return rest > 0 ? `${table}\nand ${countOf(rest, 'more column')} (--json lists all)` : table;
}

// Messages about data name the command line's flags. In the window they name its settings.
const settings = new Map([
  ['available', 'Availability'],
  ['case', 'Case'],
  ['chosen', 'Choice'],
  ['chosen-as', 'Given as'],
  ['count', 'Count'],
  ['cut', 'Cut at values'],
  ['date-order', 'Dates'],
  ['decimal', 'Decimals'],
  ['delimiter', 'Columns are separated by'],
  ['drop-items', 'Rename, merge or drop'],
  ['encoding', 'Encoding'],
  ['group', 'Groups of values'],
  ['header-line', 'Line with the column names'],
  ['item', 'Option'],
  ['layout', 'Layout'],
  ['mark', 'The mark'],
  ['merge-rare-as', 'Merge rare options'],
  ['min-chosen', 'Rare if chosen fewer times than'],
  ['min-offered', 'Rare if offered fewer times than'],
  ['person', 'Person'],
  ['quantiles', 'Parts of equal size'],
  ['rank-columns', 'A column of ranks for each option'],
  ['ranks', 'Rankings count as'],
  ['rename', 'Rename, merge or drop'],
  ['segment-by', 'Split people by'],
  ['separator', 'Separator'],
  ['set-column', 'Options offered'],
  ['several-chosen', 'If several are chosen'],
  ['sheet', 'Sheet'],
  ['slots', 'Slots'],
  ['unranked', 'Unranked options'],
  ['weight', 'Sampling weight'],
  ['where', 'Filters'],
  ['winner', 'A cell counts choices of'],
]);

/** Quoted text, which is the user's own, or a flag with the verb before it and the value after it. */
const phrases =
  /"[^"]*"|(?:\b([Gg])ive )?(?<![\w-])--([a-z][a-z-]*)(?: (?:none|lower|hidden|each|\d+|[A-Z][A-Z=,]+)\b)?/g;

export function reworded<Item extends { message: string }>(item: Item): Item {
  const message = item.message.replace(phrases, (text, verb?: string, flag?: string) => {
    const setting = settings.get(flag ?? '');
    if (!setting) return text;
    return verb ? `${verb === 'G' ? 'Change' : 'change'} “${setting}”` : `“${setting}”`;
  });
  return { ...item, message };
}

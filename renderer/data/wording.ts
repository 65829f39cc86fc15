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
  ['ranks', 'A ranking counts as'],
  ['rename', 'Rename, merge or drop'],
  ['segment-by', 'Split people by'],
  ['separator', 'Separator'],
  ['set-column', 'Options offered'],
  ['several-chosen', 'If several are chosen'],
  ['sheet', 'Sheet'],
  ['slots', 'Slots'],
  ['unranked', 'An unranked option was'],
  ['weight', 'Sampling weight'],
  ['where', 'Filters'],
  ['winner', 'A cell counts choices of'],
]);

/** Quoted text is the user's own, and is left alone. */
export function reworded<Item extends { message: string }>(item: Item): Item {
  const message = item.message.replace(
    /"[^"]*"|(?<![\w-])--([a-z][a-z-]*)( none\b)?/g,
    (text, flag?: string, none?: string) => {
      const setting = settings.get(flag ?? '');
      if (!setting) return text;
      return none ? `an empty “${setting}”` : `“${setting}”`;
    },
  );
  return { ...item, message };
}

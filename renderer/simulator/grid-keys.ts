// The grid is one stop of the Tab key, and is walked with the arrows as a spreadsheet is.
import type { Place } from '#shared/simulator/paste.ts';

const steps: Partial<Record<string, [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Enter: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export function placeOf(target: EventTarget | null): Place | undefined {
  const [row, column] = (target as HTMLElement | null)?.dataset?.place?.split(' ') ?? [];
  return row === undefined ? undefined : { row: Number(row), column: Number(column) };
}

/** Moves the focus if the key is one that does, past the places that have no control. */
export function moveFocus(event: KeyboardEvent, grid: HTMLElement, size: Place): void {
  const { target, key, altKey, ctrlKey, metaKey, shiftKey, isComposing } = event;
  const [from, step] = [placeOf(target), steps[key]];
  if (!from || !step || altKey || ctrlKey || metaKey || shiftKey || isComposing) return;
  if (key === 'Enter' && target instanceof HTMLButtonElement) return;
  if (step[1] !== 0 && isWithinText(target, step[1])) return;
  event.preventDefault();
  let { row, column } = from;
  while (row >= 0 && row < size.row && column >= 0 && column < size.column) {
    [row, column] = [row + step[0], column + step[1]];
    const next = grid.querySelector<HTMLElement>(`[data-place="${row} ${column}"]`);
    if (next) return next.focus();
  }
  // At the edge, what was typed is still taken.
  (target as HTMLElement).blur();
  (target as HTMLElement).focus();
}

/** The caret has somewhere to go, and the text is not all selected, as it is on arrival. */
function isWithinText(target: EventTarget | null, direction: number): boolean {
  if (!(target instanceof HTMLInputElement) || target.type !== 'text') return false;
  const { selectionStart, selectionEnd, value } = target;
  if (selectionStart === 0 && selectionEnd === value.length) return false;
  return direction < 0 ? selectionStart !== 0 : selectionEnd !== value.length;
}

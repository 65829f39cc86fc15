import type { Progress } from '#shared/support/progress.ts';

const WIDTH = 24;
const MILLISECONDS_BEFORE_FIRST = 300;
const MILLISECONDS_BETWEEN = 80;
const ERASE_LINE = '\r\x1b[K';

/** One line on standard error, if that is a terminal. Quick work shows none. */
export class ProgressBar {
  private due = Date.now() + MILLISECONDS_BEFORE_FIRST;
  private shown = false;

  show({ stage, fraction }: Progress): void {
    if (!process.stderr.isTTY || Date.now() < this.due) return;
    this.due = Date.now() + MILLISECONDS_BETWEEN;
    const filled = Math.round(WIDTH * Math.min(1, Math.max(0, fraction ?? 0)));
    const bar = fraction === null ? '' : `${'█'.repeat(filled).padEnd(WIDTH, '░')} `;
    const line = `${bar}${stage.replace(/\p{Cc}/gu, ' ')}`;
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.shown = true;
  }

  clear(): void {
    if (this.shown) process.stderr.write(ERASE_LINE);
    this.shown = false;
  }
}

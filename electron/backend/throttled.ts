import type { ReportProgress } from '#shared/support/progress.ts';

const MILLISECONDS_BETWEEN_SAVES = 300;

interface ThrottledSaves {
  /** Saves now if the last save was long enough ago, and otherwise soon. */
  request(): void;
  stop(): void;
}

/** Spaces out the saves of work in progress. A save that fails makes the next request throw. */
export function throttledSaves(save: () => void): ThrottledSaves {
  let timer: NodeJS.Timeout | undefined;
  let wanted = false;
  let failure: { error: unknown } | undefined;

  const saveNow = (): void => {
    timer = undefined;
    if (!wanted) return;
    wanted = false;
    try {
      save();
      timer = setTimeout(saveNow, MILLISECONDS_BETWEEN_SAVES);
    } catch (error) {
      failure = { error };
    }
  };
  return {
    request() {
      wanted = true;
      if (!timer && !failure) saveNow();
      if (failure) throw failure.error;
    },
    stop: () => clearTimeout(timer),
  };
}

/** Passes on progress a whole percent at a time, and without any answer so far. */
export function throttledProgress(report?: ReportProgress): ReportProgress {
  let shownPercent = -1;
  return ({ stage, fraction }) => {
    const percent = Math.floor(100 * (fraction ?? 0));
    if (percent > shownPercent) report?.({ stage, fraction });
    shownPercent = percent;
  };
}

const MILLISECONDS_BETWEEN_SAVES = 300;

interface Throttled {
  /** Saves now if the last save was long enough ago, and otherwise soon. */
  request(): void;
  stop(): void;
}

/** Spaces out the saves of work in progress. A save that fails makes the next request throw. */
export function throttled(save: () => void): Throttled {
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

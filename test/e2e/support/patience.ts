// The window does some things by the clock. On a busy machine a test would lose the race with them.
import type { BrowserContext } from 'playwright-core';
import { PLAIN_MILLISECONDS } from '#renderer/shell/notices.ts';
import { routes } from '#shared/api/wire.ts';

const UNHURRIED_SECONDS = 100;

export const isRequest = ({ pathname }: URL) => pathname.endsWith(routes.requests);

/** Notices stay, and a preview has time for its proof. */
export async function makePatient(context: BrowserContext) {
  await context.addInitScript(dropLongTimers, PLAIN_MILLISECONDS);
  await context.route(isRequest, (route) => {
    const request = route.request().postDataJSON();
    if (request.method !== 'problems.solve') return route.fallback();
    request.input.settings.timeLimit = UNHURRIED_SECONDS;
    return route.fallback({ postData: request });
  });
}

/** For a test of a preview that runs out of time. */
export function hurryPreviews(context: BrowserContext) {
  return context.unroute(isRequest);
}

/** Runs in the page. */
function dropLongTimers(milliseconds: number) {
  const start = window.setTimeout;
  const patient = (work: TimerHandler, delay = 0, ...rest: unknown[]) =>
    delay >= milliseconds ? 0 : start(work, delay, ...rest);
  Object.assign(window, { setTimeout: patient });
}

// Unfinished work is stored as interrupted from the start, and only shown as running while its
// claim holds, so a crash needs no recovery.
import { hostname } from 'node:os';
import { codeOf } from '../files.ts';

interface Claim {
  host: string;
  pid: number;
  until: number;
}

/** Beyond a solver's time limit, for starting a process and for the solver to notice the clock. */
const GRACE_SECONDS = 60;

/** Marks work as this process's for a while. */
export function claimFor(seconds: number): string {
  const until = Date.now() + 1000 * (seconds + GRACE_SECONDS);
  return JSON.stringify({ host: hostname(), pid: process.pid, until } satisfies Claim);
}

export function claimHolds(claim: string | null): boolean {
  if (claim === null) return false;
  const { host, pid, until } = JSON.parse(claim) as Claim;
  return Date.now() < until && (host !== hostname() || isAlive(pid));
}

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === 'EPERM';
  }
}

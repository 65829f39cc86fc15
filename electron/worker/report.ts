import type { Update } from '#shared/api/protocol.ts';

/** How a job tells of its progress and of its best answer so far. */
export type Report<Partial = never> = (update: Update<Partial>) => void;

export interface Progress {
  /** What is being done, in words for the analyst. */
  stage: string;
  /** From 0 to 1, or null where the amount of work is not known. */
  fraction: number | null;
}

export type ReportProgress = (progress: Progress) => void;

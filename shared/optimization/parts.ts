// A long proof is searched in parts, which other cores may take. Both a part and what comes of it
// are plain data, and the one depends on the other alone, unless time runs out.

export interface Path {
  variable: number;
  choice: 1 | 2;
  parent: Path | null;
}

export interface OpenBranch {
  path: Path | null;
  bound: number;
}

/** Every allowed set is in an open branch, or has a loss of at least `discarded` or the best set's. */
export interface Frontier {
  open: OpenBranch[];
  discarded: number;
  /** Why a branch was discarded although it was not beaten. */
  refusal?: string;
}

export interface Part {
  open: OpenBranch[];
  best: number[] | null;
  /** What the whole search has done so far, and about how much this part may add. */
  workBefore: number;
  mostWork: number;
}

export interface SearchedPart extends Frontier {
  best: number[] | null;
  evaluated: number;
  work: number;
  outOfTime: boolean;
}

export interface SearchCrew {
  /** A proof that ends within this much work never calls on the crew. */
  soloWork: number;
  /** Sets the others to work. The function returned joins them, and gives the parts in order. */
  start(
    parts: Part[],
    secondsLeft: number,
  ): (searchHere: (part: Part) => SearchedPart) => SearchedPart[];
}

/** A special case that applies to a problem, and the set that it shows to be best. */
export interface EasyAnswer {
  name: string;
  /** The condition that holds and the rule that follows from it, in words for the analyst. */
  explanation: string;
  added: number[];
  /** How much better another set could be, where the condition holds only up to rounding. */
  slack?: number;
}

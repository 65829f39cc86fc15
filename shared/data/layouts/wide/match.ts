import type { Field } from '../../field.ts';
import type { Family } from '../families.ts';

/** A family whose stems the chosen column names. */
export interface Match extends Family {
  fields: Field[];
  /** By label: the member that it names, or −1. */
  memberOf: number[];
  named: number;
  statesAvailability: boolean;
  /** The sampled rows that choose an item which this family would make unavailable. */
  misses: number;
}

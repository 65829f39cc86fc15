import type { Solver } from '../../search.ts';
import { exhaustive } from '../exhaustive.ts';

export const auto: Solver = exhaustive;

import { expect, test } from 'vitest';
import { z } from 'zod';
import { validate } from '#shared/support/validation.ts';

const schema = z.object({
  classes: z.int().min(1).max(12).optional(),
  level: z.number().gt(0).lt(1).optional(),
});

test.each([
  [{ classes: 13 }, 'The fit, at classes: it must be at most 12, not 13'],
  [{ classes: 0 }, 'The fit, at classes: it must be at least 1, not 0'],
  [{ level: 1 }, 'The fit, at level: it must be under 1, not 1'],
  [{ level: 0 }, 'The fit, at level: it must be above 0, not 0'],
])('%j is refused with the end of its range', (given, message) => {
  expect(() => validate(schema, given, 'The fit')).toThrow(message);
});

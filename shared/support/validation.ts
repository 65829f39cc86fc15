import { z } from 'zod';
import { InputError, messageOf } from './errors.ts';

/** Validates a value, or refuses it with the first problem and its path. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  source: string,
): z.output<Schema> {
  const parsed = schema.safeParse(value, { error: describeIssue });
  if (parsed.success) return parsed.data;
  const { path, message } = deepestIssue(parsed.error.issues[0]);
  const place = path.length > 0 ? `, at ${z.core.toDotPath(path)}` : '';
  throw new InputError(
    'bad-value',
    `${source}${place}: ${message.replace(/^Invalid input: /, '')}`,
  );
}

export function parseJson(text: string, source: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new InputError('invalid-json', `${source} is not valid JSON: ${messageOf(error)}`);
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object keyed by users' names. `z.record` would silently drop one called `__proto__`. */
export function namedRecord<Value>(schema: z.ZodType<Value>): z.ZodType<Record<string, Value>> {
  return z
    .custom<Record<string, unknown>>(isRecord, 'expected an object')
    .transform((record, context) =>
      Object.fromEntries(
        Object.entries(record).flatMap(([name, value]) => {
          const parsed = schema.safeParse(value, { error: describeIssue });
          if (parsed.success) return [[name, parsed.data] as const];
          const { path, message } = deepestIssue(parsed.error.issues[0]);
          context.addIssue({ code: 'custom', path: [name, ...path], message });
          return [];
        }),
      ),
    );
}

/** Looks up a user's name without finding `constructor` and its like on the prototype. */
export function lookUp<Value>(record: Record<string, Value>, name: string): Value | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const { code, input } = issue;
  if (code === 'invalid_type' && input === undefined) return 'this is missing';
  if (typeof input !== 'number') return undefined;
  if (code === 'too_big')
    return `it must be ${issue.inclusive ? 'at most' : 'under'} ${issue.maximum}, not ${input}`;
  if (code === 'too_small')
    return `it must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, not ${input}`;
  return undefined;
}

/** Of a union's failures, the one that got furthest into the value is the one that was meant. */
function deepestIssue(issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string } {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const [closest] = issue.errors
    .map((issues) => ({ ...deepestIssue(issues[0]), count: issues.length }))
    .sort((a, b) => b.path.length - a.path.length || a.count - b.count);
  return { path: [...issue.path, ...closest.path], message: closest.message };
}

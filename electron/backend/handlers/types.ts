import type { MethodName, OutputOf, PartialOf, ValidInputOf } from '#shared/api/methods.ts';
import type { Backend } from '../backend.ts';
import type { Context } from '../context.ts';

/** A handler for each method whose name starts with `Group`. */
export type Handlers<Group extends string = string> = {
  [Name in Extract<MethodName, `${Group}.${string}`>]: (
    input: ValidInputOf<Name>,
    context: Context<PartialOf<Name>> & { backend: Backend },
  ) => OutputOf<Name> | Promise<OutputOf<Name>>;
};

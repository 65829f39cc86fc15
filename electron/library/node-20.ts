// Node 20 lacks these. The type check fails here if a setting or a package's types ever let them in.
export type NewerBuiltIns = [
  // @ts-expect-error came with Node 21
  typeof Map.groupBy,
  // @ts-expect-error came with Node 22
  typeof Promise.withResolvers,
  // @ts-expect-error came with Node 22
  typeof Array.fromAsync,
  // @ts-expect-error came with Node 22
  Set<unknown>['union'],
  // @ts-expect-error came with Node 22
  ArrayIterator<unknown>['toArray'],
];

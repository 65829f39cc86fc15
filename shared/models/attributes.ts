import type { BaseModel } from './family.ts';

/** The names of the terms that have a coefficient in some segment. */
export function attributeNames({ segments }: BaseModel): string[] {
  return [
    ...new Set(segments.flatMap(({ attributes = [] }) => attributes.map(({ name }) => name))),
  ];
}

import type { ChoiceModel } from '#shared/families/index.ts';
import type { Utility } from '#shared/models/family.ts';
import { pick } from './names.ts';

export function segmentNames({ segments }: { segments: readonly { name: string }[] }): string[] {
  return segments.map(({ name }) => name);
}

export function mapSegments<Model extends ChoiceModel>(
  model: Model,
  change: (segment: Model['segments'][number], index: number) => Model['segments'][number],
): Model {
  return { ...model, segments: model.segments.map(change) };
}

export function withSegment<Model extends ChoiceModel>(
  model: Model,
  index: number,
  changes: Partial<Model['segments'][number]>,
): Model {
  return mapSegments(model, (segment, at) => (at === index ? { ...segment, ...changes } : segment));
}

/** The utilities of other options. `sources` has each one's old index, and a new one starts at 0. */
export function withUtilitiesOf<
  Model extends Extract<ChoiceModel, { segments: { utilities: Utility[] }[] }>,
>(model: Model, sources: number[]): Model {
  return mapSegments(model, (segment) => ({
    ...segment,
    utilities: pick(segment.utilities, sources, 0),
  }));
}

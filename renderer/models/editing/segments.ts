import type { ChoiceModel } from '#shared/families/index.ts';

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

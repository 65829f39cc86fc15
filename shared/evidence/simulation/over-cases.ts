// Simulated choices on a model's own cases, with their sets and attribute values.
import type { AttributeValues, ChoiceData } from '../../data/choices.ts';
import { familyOf, type ChoiceModel } from '../../families/index.ts';
import type { CaseValues, Tastes } from '../../population/case-values.ts';
import { movedBy, tastesOf } from '../../population/members.ts';
import { logSoftmax } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { drawPlace, nothingToChoose, requireFewRows, weightedDraw } from './draws.ts';

/** Fills in the sets, the choices and the attributes. A person keeps one draw of any random coefficients. */
export function drawOverCases(
  model: ChoiceModel,
  bySegment: readonly CaseValues[],
  data: ChoiceData,
  random: Random,
): ChoiceData {
  const { offsets, chosen, person } = data;
  const sources = data.segments.map((name) => model.segments.findIndex((own) => own.name === name));
  const segmentOf = (choice: number): number => sources[data.segment[choice]];
  const drawCase = bySegment.map(({ cases }) => weightedDraw(cases.weights));
  const cases = chosen.map((_, choice) => drawCase[segmentOf(choice)](random));
  let rows = 0;
  cases.forEach((at, choice) => {
    rows += bySegment[segmentOf(choice)].setOf(at).length;
    offsets[choice + 1] = rows;
  });
  requireFewRows(rows);
  const offered = new Uint32Array(rows);
  const attributes = bySegment[0].columns.map(({ name, levels, isOfPerson }): AttributeValues => ({
    name,
    levels,
    isOfPerson,
    values: new Float64Array(rows),
  }));

  const { family, mixture } = tastesOf(familyOf(model), model);
  const drawMember = mixture.segments.map((own) => weightedDraw(own.map(({ weight }) => weight)));
  const known: Tastes[] = [];
  const departures = new Float64Array(model.items.length);
  let member = 0;
  cases.forEach((at, choice) => {
    const segment = segmentOf(choice);
    const values = bySegment[segment];
    if (!person || person[choice] !== person[choice - 1])
      member = mixture.segments[segment][drawMember[segment](random)].index;
    const source = mixture.model.segments[member];
    const tastes = (known[member] ??= values.tastesOf(source));
    values.writeDepartures(at, tastes, departures);
    const own = family.mapUtilities?.(source, movedBy(departures), model.items) ?? source;
    const [predictor] = family.predictors({ ...mixture.model, segments: [own] });
    const items = [...new Set(values.setOf(at))];
    const place = drawPlace(random, predictor(items));
    if (place < 0) throw nothingToChoose(model.segments[segment].name);
    chosen[choice] = items[place];

    entriesOf(values, at, chosen[choice], tastes, random).forEach(({ entry, item }, row) => {
      offered[offsets[choice] + row] = item;
      values.columns.forEach((column, index) => {
        attributes[index].values[offsets[choice] + row] =
          column.values[column.isOfPerson ? at : entry];
      });
    });
  });
  const optOuts = model.utility?.optOuts?.map((option) => model.items.indexOf(option));
  return { ...data, offered, attributes, optOuts };
}

/** A case's entries. Where the chosen option stands twice, one of them is drawn and comes first. */
function entriesOf(
  values: CaseValues,
  at: number,
  chosen: number,
  tastes: Tastes,
  random: Random,
): { entry: number; item: number }[] {
  const entries = values.setOf(at).map((item, row) => ({ entry: values.offsets[at] + row, item }));
  const twins = entries.filter(({ item }) => item === chosen);
  if (twins.length === 1) return entries;
  const utilities = Float64Array.from(twins, ({ entry }) =>
    values.departureOf(entry, chosen, tastes),
  );
  const [first, drawn] = [twins[0], twins[drawPlace(random, logSoftmax(utilities))]];
  [first.entry, drawn.entry] = [drawn.entry, first.entry];
  return entries;
}

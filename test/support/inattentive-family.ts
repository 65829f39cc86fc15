// A whole family in one file, with no tensor loss and no solver of its own: a logit in which a share
// of the choices are made at random. Importing it registers it, so import it before anything else.
import { z } from 'zod';
import { difference } from '#shared/estimation/contrast.ts';
import type { Estimator } from '#shared/estimation/estimator.ts';
import { VERY_UNLIKELY } from '#shared/estimation/form.ts';
import { SoftmaxLikelihood } from '#shared/estimation/softmax-likelihood.ts';
import type { Family } from '#shared/families/family.ts';
import { families, modelKinds, type ModelKind } from '#shared/families/index.ts';
import {
  checkOnePerItem,
  modelFields,
  segmentsOf,
  utilitySchema,
  utilityValue,
} from '#shared/models/family.ts';
import { itemsOf } from '#shared/specification/sets.ts';
import { logSoftmax, sum } from '#shared/support/numbers.ts';
import { testFamilyParameters } from './random-models.ts';

export const INATTENTIVE = 'inattentive' as ModelKind;

const schema = z.object({
  ...modelFields,
  kind: z.literal('inattentive'),
  segments: segmentsOf({ utilities: z.array(utilitySchema), lapses: z.number().min(0).max(1) }),
});
type Model = z.infer<typeof schema>;

const logistic = (value: number) => 1 / (1 + Math.exp(-value));
const withLapses = (logit: Float64Array, lapses: number) =>
  logit.map((share) => (1 - lapses) * share + lapses / logit.length);

/** The parameters are the utilities, then the log-odds of a lapse. */
const estimator: Estimator<Model> = {
  likelihood(task) {
    const { items, sets } = task;
    const last = items.length;
    let logit: Float64Array;
    return new SoftmaxLikelihood(task, {
      size: last + 1,
      concave: false,
      linear: false,
      evaluate(parameters, set, values) {
        const utilities = Float64Array.from(
          itemsOf(sets, set),
          (item, place) => parameters[item] + values[place],
        );
        logit = logSoftmax(utilities).map(Math.exp);
        values.set(withLapses(logit, logistic(parameters[last])).map(Math.log));
      },
      addGradient(parameters, set, slopes, gradient) {
        const lapses = logistic(parameters[last]);
        const byShare = withLapses(logit, lapses).map((share, place) => slopes[place] / share);
        const mean = sum(byShare.map((slope, place) => slope * logit[place]));
        gradient[last] += lapses * (1 - lapses) * (sum(byShare) / logit.length - mean);
        itemsOf(sets, set).forEach((item, place) => {
          slopes[place] = (1 - lapses) * logit[place] * (byShare[place] - mean);
          gradient[item] += slopes[place];
        });
      },
      involved: (set) => [...itemsOf(sets, set), last],
      contrasts: (reference) =>
        items.map((name, item) => ({
          name,
          role: 'item',
          against: items[reference],
          isReference: item === reference,
          items: [item, reference],
          at: difference(item, reference),
        })),
      write: (parameters, shifts) => ({
        utilities: shifts.map((shift, item) => parameters[item] + shift),
        lapses: logistic(parameters[last]),
      }),
      read: ({ utilities, lapses }, shifts) => [
        ...utilities.map((utility, item) => (utility ?? VERY_UNLIKELY) - shifts[item]),
        Math.max(VERY_UNLIKELY, Math.log(lapses / (1 - lapses))),
      ],
    });
  },
};

const inattentive: Family<Model> = {
  label: 'Inattentive logit',
  term: 'inattentive logit',
  shortLabel: 'inattentive logit',
  estimatesNote: "An option's estimate is its utility less the reference's.",
  schema,
  takes: ['attributes'],
  check({ items, segments }, refuse) {
    for (const [index, { utilities }] of segments.entries())
      checkOnePerItem(utilities, items, `segments[${index}].utilities`, refuse);
  },
  predictors: ({ segments }) =>
    segments.map(({ utilities, lapses }) => (set) => {
      const logit = logSoftmax(Float64Array.from(set, (item) => utilityValue(utilities[item])));
      return lapses === 0 ? logit : withLapses(logit.map(Math.exp), lapses).map(Math.log);
    }),
  mapUtilities: (segment, change) => ({ ...segment, utilities: segment.utilities.map(change) }),
  loadEstimator: () => Promise.resolve(estimator),
  fromMnl: (model) => ({
    ...model,
    kind: 'inattentive',
    segments: model.segments.map((segment) => ({ ...segment, lapses: 0 })),
  }),
};

Object.assign(families, { inattentive });
modelKinds.push(INATTENTIVE);
testFamilyParameters.inattentive = (random, utilities) => ({
  utilities: utilities(),
  lapses: 0.3 * random(),
});

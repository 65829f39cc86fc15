// A model's refits: the models that other samples of the same size could have given, put the same
// question. docs/contributing/evidence.md says how a fit draws them.
import { predictorsOf, type ChoiceModel } from '../families/index.ts';
import type { Predictor } from '../models/family.ts';
import { withoutProducts, withProducts } from '../population/products.ts';
import { InputError } from '../support/errors.ts';
import { logSumExp, range } from '../support/numbers.ts';
import { unpack } from './packing.ts';
import { checksumOf, parametersOf, segmentMaker } from './parameters.ts';
import { sketchOf } from './sketch.ts';

export interface Refit {
  /** At the refit's parameters, with the cases and draws of the sketch. */
  model: ChoiceModel;
  /** By segment. Predict by these, and not by `model`: they stand for all the cases and draws. */
  predictors: Predictor[];
}

export interface Refits {
  /** The fitted model, with few of its cases and draws if it has many. Else the very same object. */
  sketch: ChoiceModel;
  /** They come in pairs, to either side of the fit. */
  all: Refit[];
}

/**
 * Null where the model has none: `whyNoRefits` says why. With `among`, they are right only for sets
 * of those options, which spares a large model much work. Keep what it returns for as long as the model.
 */
export function refitsOf(model: ChoiceModel, among?: readonly number[]): Refits | null {
  const sketch = sketchOf(model);
  const plain = withoutProducts(sketch);
  const bySegment = unpackedOf(plain);
  if (!bySegment) return null;
  const options = (among ?? range(model.items.length)).filter((item) => item < plain.items.length);
  const makers = plain.segments.map((segment) => segmentMaker(plain, segment, options));
  const correct = sketch === model ? undefined : corrector(model, sketch);
  const all = bySegment[0].map((_, refit): Refit => {
    const segments = makers.map((make, segment) => make(bySegment[segment][refit]));
    const own = withProducts({ ...plain, segments } as ChoiceModel, model.products ?? []);
    const predictors = predictorsOf(own);
    return { model: own, predictors: correct ? predictors.map(correct) : predictors };
  });
  return { sketch, all };
}

/** A sentence, or null where the model has refits. */
export function whyNoRefits(model: ChoiceModel): string | null {
  if (unpackedOf(withoutProducts(model))) return null;
  if (!model.fit || model.evidence)
    return 'The model was edited, typed in or imported, so it has no evidence of how sure the gain is.';
  return model.version === 1
    ? 'The model is from the first release, so it has no evidence of how sure the gain is. Fit it again.'
    : 'The fit skipped the evidence, or was too large for standard errors, so nothing says how sure the gain is.';
}

/** `what` names the work: "A robust search". */
export function requireRefits(model: ChoiceModel, what: string): void {
  const reason = whyNoRefits(model);
  if (reason)
    throw new InputError('no-evidence', `${what} needs the refits that a fit keeps. ${reason}`);
}

/** By segment and refit. */
function unpackedOf(model: ChoiceModel): Float64Array[][] | null {
  const { evidence, segments, fit, version } = model;
  if (!fit || version === 1 || evidence?.segments.length !== segments.length) return null;
  const bySegment = segments.map((segment, index) => {
    const kept = evidence.segments[index];
    const { checksum, tolerance } = checksumOf(model, segment);
    if (!(Math.abs(checksum - kept.checksum) <= tolerance)) return null;
    return unpack(kept.packed, evidence.refits, parametersOf(model, segment).length);
  });
  return bySegment.every((refits) => refits !== null) ? bySegment : null;
}

/** The whole model's probabilities, each moved by the factor that the refit moves the sketch's. */
function corrector(
  model: ChoiceModel,
  sketch: ChoiceModel,
): (refitted: Predictor, segment: number) => Predictor {
  const [whole, coarse] = [predictorsOf(model), predictorsOf(sketch)];
  const known = new Map<string, [Float64Array, Float64Array]>();
  return (refitted, segment) => (set) => {
    const key = `${segment} ${set.join()}`;
    const [exact, sketched] = known.get(key) ?? [whole[segment](set), coarse[segment](set)];
    known.set(key, [exact, sketched]);
    const moved = refitted(set).map((own, place) =>
      sketched[place] > -Infinity ? exact[place] + own - sketched[place] : exact[place],
    );
    const excess = logSumExp(moved) - logSumExp(exact) || 0;
    return moved.map((value) => value - excess);
  };
}

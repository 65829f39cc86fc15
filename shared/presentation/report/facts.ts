// What a run rests on, as labelled facts.
import type { Dataset, ModelRevision, RunSummary } from '../../api/records.ts';
import { familyOf, type ChoiceModel } from '../../families/index.ts';
import { describeSimulation } from '../../families/mixed/words.ts';
import { describeClassesInWords } from '../../fitting/classes/words.ts';
import { goalOf } from '../../goals/index.ts';
import { describeLimits, scaleOf } from '../../advice/words.ts';
import { describePredicted, whoIsPredicted } from '../../population/caveats.ts';
import type { Product } from '../../population/schema.ts';
import { countOf, formatNumber, listNames } from '../../support/text.ts';

export type Facts = [label: string, value: string][];

export function titleOf({ name, problem }: Pick<RunSummary, 'name' | 'problem'>): string {
  return name || goalOf(problem).words.title(problem);
}

export function formatDate(time: string): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}

export function questionFacts({ problem }: RunSummary): Facts {
  const { base, current, target, targets, weighted, prices, pricesFrom, among, constraints } =
    problem;
  const groups = constraints.oneOf ?? [];
  const costs = constraints.budget === undefined ? [] : (constraints.costs ?? []);
  return known([
    ['Goal', goalOf(problem).words.label],
    ['Base options', base.join(', ')],
    ["Today's menu", current?.join(', ')],
    ['Measured', among === 'stayers' && 'Among those who choose a base option'],
    ['Your options', targets?.join(', ')],
    [
      'Prices',
      pricesFrom
        ? `What choosers pay in ${pricesFrom}, outside the base`
        : prices?.map(({ item, price }) => `${item}: ${price}`).join(', '),
    ],
    ['Target', target && `${target}${weighted ? ', counting each segment by its size' : ''}`],
    ['Limits', describeLimits(constraints, Infinity).join('; ') || 'None'],
    ['Groups', groups.length > 1 && groups.map((group) => group.join(', ')).join('; ')],
    ['Costs', costs.map(({ item, cost }) => `${item}: ${cost}`).join(', ')],
  ]);
}

export function methodFacts({ problem, settings, result, version, createdAt }: RunSummary): Facts {
  const { solver, timeLimit, tolerance, epsilon, seed } = settings;
  const scale = scaleOf(problem);
  const searched = result.solver !== 'manual';
  const effort = `${countOf(result.evaluated, 'step')} in ${formatNumber(result.seconds, 2)} s`;
  return known([
    [
      'Solver',
      searched
        ? `${solver}${solver === 'approx' ? `, ε = ${epsilon}` : ''}`
        : 'None: the set was picked',
    ],
    ['Settings', searched && `time limit ${timeLimit} s, tolerance ${tolerance}, seed ${seed}`],
    ['Search', searched && `${effort}, ${result.stopReason.replace('-', ' ')}`],
    [
      'Bound',
      result.bound !== null &&
        `${formatNumber(scale.of(result.bound), 6)} ${scale.gainUnit}`.trim(),
    ],
    ['Made', `${formatDate(createdAt)}, by Choicewright ${version}`],
  ]);
}

export function modelFacts({ model, name, revision, history }: ModelRevision): Facts {
  const { fit, items, segments } = model;
  const rank = fit?.rank ? `, ${fit.rank === 'full' ? 'full rank' : `rank ${fit.rank}`}` : '';
  const varying = (fit?.segments ?? []).flatMap(({ estimates }) =>
    estimates.filter(({ role }) => role === 'sd').map(({ name }) => name.replace(/^sd:/, '')),
  );
  const note = history.find((entry) => entry.revision === revision)?.note;
  return known([
    ['Model', `${name}, revision ${revision}${note ? ` (${note})` : ''}`],
    ['Kind', `${familyOf(model).label}${rank}, of ${countOf(items.length, 'option')}`],
    [
      'Segments',
      listNames(
        segments.map((segment) => segment.name),
        30,
      ),
    ],
    ...(fit ? describeClassesInWords(fit) : []).map(({ name, ...sentences }): Facts[number] => [
      name,
      Object.values(sentences).filter(Boolean).join(' '),
    ]),
    ['Parameters', remarksOn(model)],
    ['Varies by person', listNames([...new Set(varying)], 30)],
    ['Draws', fit && describeSimulation(fit)],
    ['Attributes', fit?.attributes.join(', ')],
    ['Predicted for', describePredicted(whoIsPredicted(model))],
    ['New products', model.products && describeProducts(model.products)],
    [
      'Fitted to',
      fit
        ? `${countOf(fit.observations, 'choice')}, with ridge ${fit.ridge}`
        : 'No data that it records',
    ],
    [
      'Fit',
      fit &&
        `log-likelihood ${fit.logLikelihood.toFixed(2)}, ρ² ${fit.rhoSquared.toFixed(3)}, ` +
          `${countOf(fit.parameters, 'parameter')}, ${fit.converged ? 'converged' : 'not converged'}`,
    ],
  ]);
}

/** What all segments have in common is said once. */
function remarksOn(model: ChoiceModel): string {
  const remarks = model.segments.map((one) => familyOf(model).remarks?.(one).join(' ') ?? '');
  if (new Set(remarks).size === 1) return remarks[0];
  return remarks
    .flatMap((text, at) => (text ? `${model.segments[at].name}: ${text}` : []))
    .join(' ');
}

/** The profile is of the dataset's present options, so it is given only if the fit used those. */
export function dataFacts(dataset: Dataset, { recipe }: ModelRevision): Facts {
  const { name, fileName, sampleId, profile, options } = dataset;
  const source: Facts = [['Dataset', `${name}, from ${fileName}${sampleId ? ', simulated' : ''}`]];
  if (JSON.stringify(recipe?.options) !== JSON.stringify(options)) return source;
  const { reading, segments, choiceSets, account } = profile;
  const sizes = segments.map((each) => `${each.name}: ${countOf(each.observations, 'choice')}`);
  const setAside = account.filter(({ kind }) => kind !== 'used');
  return known([
    ...source,
    ['Read as', reading],
    ['Choices', `${listNames(sizes, 30)}, from ${countOf(choiceSets, 'distinct set')}`],
    ['Rows', setAside.map(({ description, action }) => `${description}: ${action}`).join('; ')],
  ]);
}

function describeProducts(products: readonly Product[]): string {
  const described = products.map(({ name, values, like, price, cost }) => {
    const parts = Object.entries({ like, price, ...values, 'unit cost': cost });
    const given = parts.flatMap(([label, value]) =>
      value === undefined ? [] : `${label} ${value}`,
    );
    return `${name} (${given.join(', ')})`;
  });
  return listNames(described, 12);
}

function known(facts: [string, string | false | null | undefined][]): Facts {
  return facts.filter((fact): fact is Facts[number] => Boolean(fact[1]));
}

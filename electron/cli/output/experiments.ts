import type { SolverComparison, Performance } from '#shared/experiments/comparison.ts';
import { designs, experimentNames, type ExperimentName } from '#shared/experiments/designs.ts';
import type { Study } from '#shared/experiments/run.ts';
import { countOf, formatNumber, listNames } from '#shared/support/text.ts';
import { formatTable } from './table.ts';

const NONE = '–';

type Column = [heading: string, cell: (comparison: SolverComparison) => string];

const OBJECTIVE: Column = ['Problem', ({ objective }) => objective];
const GAINS: Column[] = [
  ['Better', ({ better }) => String(better)],
  ['Same', ({ same }) => String(same)],
  ['Worse', ({ worse }) => String(worse)],
  ['Mean gain', ({ meanGain }) => meanGain.toFixed(4)],
  ['Least', ({ gainQuartiles }) => gainQuartiles[0].toFixed(4)],
  ['Median', ({ gainQuartiles }) => gainQuartiles[2].toFixed(4)],
  ['Most', ({ gainQuartiles }) => gainQuartiles[4].toFixed(4)],
];
const GAIN_NOTE = 'A gain is the difference in D, positive where the first solver is better.';

const againstGreedy = tableOf(
  [
    OBJECTIVE,
    ['ε', ({ contender }) => String(contender.epsilon)],
    ...GAINS,
    ['Sets kept', ({ contender }) => `${formatNumber(100 * (contender.meanShareOfSets ?? 0), 2)}%`],
  ],
  GAIN_NOTE,
);

const tables: Record<ExperimentName, (studies: Study[]) => string> = {
  table2: errorTable,
  figure4: againstGreedy,
  figure5: tableOf([
    ['Solver', ({ contender }) => labelOf(contender)],
    ['Promoted', ({ contender }) => String(contender.totalValue)],
    ['Possible', ({ reference }) => String(reference.totalValue)],
    ['Sets kept', ({ contender }) => contender.meanSetsKept?.toFixed(0) ?? NONE],
  ]),
  figure6: tableOf(
    [
      OBJECTIVE,
      ['ε', ({ reference }) => String(reference.epsilon)],
      ...GAINS,
      ['miblp', ({ contender }) => `${contender.meanSeconds.toFixed(2)} s`],
      ['approx', ({ reference }) => `${reference.meanSeconds.toFixed(2)} s`],
    ],
    GAIN_NOTE,
  ),
  figure7: againstGreedy,
};

/** One paragraph for each experiment that was run. */
export function formatStudies(all: readonly Study[]): string[] {
  return experimentNames.flatMap((experiment) => {
    const studies = all.filter((study) => study.experiment === experiment);
    if (studies.length === 0) return [];
    return [designs[experiment].title, tables[experiment](studies), ...notesOn(studies)].join('\n');
  });
}

function tableOf(columns: Column[], ...notes: string[]): (studies: Study[]) => string {
  return (studies) => {
    const rows = studies.flatMap(({ model, comparisons }) =>
      comparisons.map((comparison) => [model, ...columns.map(([, cell]) => cell(comparison))]),
    );
    const headings = columns.map(([heading]) => heading);
    return [formatTable(['Model', ...headings], rows), ...notes].join('\n');
  };
}

function errorTable(studies: Study[]): string {
  const rows = studies.flatMap(({ model, comparisons }) =>
    [...new Set(comparisons.map(({ objective }) => objective))].map((objective) => {
      const errorOf = (solver: string): string => {
        const found = comparisons.find(
          (each) => each.objective === objective && each.contender.solver === solver,
        );
        return found ? Math.max(0, -found.totalGain).toFixed(2) : NONE;
      };
      return [model, objective, errorOf('greedy'), errorOf('approx')];
    }),
  );
  return formatTable(['Model', 'Problem', 'Greedy', 'Algorithm 1'], rows);
}

function labelOf({ solver, epsilon }: Performance): string {
  return epsilon === null ? solver : `${solver} at ε = ${epsilon}`;
}

/** Says wherever a table is less than the whole experiment. */
function notesOn(studies: Study[]): string[] {
  const samples = studies
    .filter(({ sampled }) => sampled)
    .map(({ model, baseSets, baseSetsInFull }) => `${baseSets} of ${baseSetsInFull} for ${model}`);
  const withoutData = studies
    .filter(({ baseSetSource }) => baseSetSource === 'random')
    .map(({ model }) => model);
  const stops = studies.flatMap(({ model, baseSets, comparisons }) =>
    comparisons.flatMap(({ objective, contender, reference }) =>
      [contender, reference]
        .filter(({ stopped }) => stopped > 0)
        .map(
          (solver) =>
            `A limit stopped ${labelOf(solver)} on ${solver.stopped} of ${countOf(baseSets, `${objective} problem`)} for ${model}; its best set so far counts.`,
        ),
    ),
  );
  return [
    samples.length > 0 && `Sampled base sets: ${listNames(samples, Infinity)}.`,
    withoutData.length > 0 &&
      `The base sets are random for ${listNames(withoutData)}: no sets of these sizes are recorded from the data.`,
    ...new Set(stops),
  ].filter((note) => note !== false);
}

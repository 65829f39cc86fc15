import type { Answer } from '#shared/api/records.ts';
import type { ChoiceModel } from '#shared/families/index.ts';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import { findInsights, type InsightName } from '#shared/advice/insights.ts';
import type { ProblemAndSettings } from '#shared/optimization/problem.ts';
import type { Result } from '#shared/optimization/result.ts';
import { solve } from '#shared/advice/solve.ts';
import { breakOff } from '../break-off.ts';
import { SearchThreads } from '../crew/search.ts';
import type { Report } from '../report.ts';

interface Input extends ProblemAndSettings {
  model: ChoiceModel;
  wanted: InsightName[];
  /** Given where the problem is solved already and only insights are wanted. */
  result?: Result;
}

export async function run(input: Input, report: Report<Answer>): Promise<Answer> {
  const { model, problem, settings, wanted } = input;
  const crew = new SearchThreads({ model, problem, settings });
  const found =
    input.result ??
    (await solve(model, problem, settings, {
      crew,
      breakOff,
      onProgress: (result) =>
        report({
          stage: 'Searching',
          fraction: Math.min(1, result.seconds / settings.timeLimit),
          partial: { result, insights: null },
        }),
    }).finally(() => crew.dismiss()));
  const partial = { result: found, insights: null };
  report({ stage: 'Weighing the evidence', fraction: null, partial });
  const result = withEvidence(model, input, found);
  if (wanted.length === 0) return { result, insights: null };

  const onProgress = (insights: Answer['insights']): void =>
    report({ stage: 'Comparing with other sets', fraction: null, partial: { result, insights } });
  onProgress(null);
  const insights = findInsights(model, problem, settings, result, { wanted, onProgress });
  return { result, insights };
}

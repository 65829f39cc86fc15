import { manualResult } from '#shared/advice/assessment.ts';
import { withEvidence } from '#shared/evidence/expected/index.ts';
import { solverSettingsSchema } from '#shared/optimization/problem.ts';
import { bootstrapRun } from '../evidence.ts';
import { solveAsRun, solveProblem } from '../solving.ts';
import type { Handlers } from './types.ts';

export const runHandlers: Handlers<'problems' | 'runs'> = {
  'runs.list': ({ search, offset, limit }, { workspace }) =>
    workspace.runs.page(search, offset, limit),
  'runs.get': ({ id }, { workspace }) => workspace.runs.get(id),
  'runs.annotate': ({ id, notes }, { workspace }) => workspace.runs.annotate(id, notes),
  'runs.bootstrap': ({ id, settings }, context) => bootstrapRun(id, settings, context),

  'problems.solve'({ revisionId, ...question }, { workspace, jobs, task }) {
    const { model } = workspace.models.get(revisionId);
    return solveProblem(jobs, { model, ...question }, task);
  },

  async 'runs.solve'({ revisionId, ...question }, context) {
    const { models, runs } = context.workspace;
    const { model } = models.get(revisionId);
    return runs.get(await solveAsRun(revisionId, { model, ...question }, context));
  },

  'runs.pick'({ revisionId, problem, added }, { workspace: { models, runs } }) {
    const { model } = models.get(revisionId);
    const settings = solverSettingsSchema.parse({});
    const result = withEvidence(model, { problem, settings }, manualResult(model, problem, added));
    return runs.get(runs.add(revisionId, { problem, settings }, { result, insights: null }));
  },

  async 'runs.explore'({ id, wanted }, { workspace: { models, runs }, jobs, task }) {
    const { revisionId, problem, settings, result, insights } = runs.get(id);
    const { model } = models.get(revisionId);
    const found = await solveProblem(jobs, { model, problem, settings, result, wanted }, task);
    runs.setAnswer(id, {
      result: found.result,
      insights: found.insights ? { ...insights, ...found.insights } : insights,
    });
    return runs.get(id);
  },
};

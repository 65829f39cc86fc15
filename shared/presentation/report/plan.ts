// The part of a report that says how to put the advice to the test.
import { describeTrial } from '../../advice/verdict.ts';
import { nextMenus } from '../../evidence/next-menus.ts';
import { planTrial } from '../../evidence/trial.ts';
import type { ChoiceModel } from '../../families/index.ts';
import type { Problem } from '../../optimization/problem.ts';
import { html, type Html } from './html.ts';
import { section, table } from './parts.ts';
import { nextMenuColumns } from './plan-columns.ts';
import { runTable } from './tables.ts';

export function planSection(model: ChoiceModel, problem: Problem, extras: string[]): Html {
  const trial = describeTrial(planTrial(model, problem, extras), problem, { inPoints: true });
  const menus = nextMenus(model, problem, extras) ?? [];
  const listed = menus.length > 1 && table(runTable('Menus to field next', nextMenuColumns, menus));
  return section('Plan the test', html`<p>${trial}</p>`, listed);
}

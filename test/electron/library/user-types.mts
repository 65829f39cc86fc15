// Compiled against the shipped declarations alone, and never run.
import { fit, InputError, optimize, readChoices, sweep } from 'choicewright';

const choices = await readChoices('trips.csv', { segmentBy: ['home'] });
const model = await fit(choices, { model: 'mnl', attributes: ['cost'], ridge: 0 });
const { signal } = new AbortController();
const advice = await optimize(model, { base: ['Car'], objective: 'agreement', maxAdd: 2, signal });
export const added: string[] | null = advice.added;
export const code: string = new InputError('code', 'message').code;
for await (const result of sweep(model, { pairs: true, objective: 'agreement' })) {
  // @ts-expect-error a status is a word
  Math.abs(result.status);
}
// @ts-expect-error a log-likelihood is a number
model.fit.logLikelihood.trim();
// @ts-expect-error there is no such model
await fit(choices, { model: 'probit' });
// @ts-expect-error the goal is missing
await optimize(model, { base: ['Car'] });
// @ts-expect-error the option is misspelt
await optimize(model, { base: ['Car'], objective: 'agreement', maxadd: 2 });

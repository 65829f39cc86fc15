// What a user's script does, in a folder that has the package and trips.csv. It must exit by itself.
import assert from 'node:assert/strict';
import console from 'node:console';
import { readFileSync } from 'node:fs';
import process from 'node:process';
import * as choicewright from 'choicewright';

const { readChoices, fit, readModel, writeModel, predict, optimize, sweep, runs } = choicewright;
const choices = await readChoices('trips.csv', { segmentBy: ['home'] });
const model = await fit(choices, { model: 'mnl', attributes: ['cost'], ridge: 0 });
await writeModel('model.json', model);
assert.deepEqual(await readModel('model.json'), model);

const question = { base: ['Car', 'Bus'], objective: 'agreement', maxAdd: 2 };
const prediction = await predict(model, { set: question.base });
const advice = await optimize(model, question);
await assert.rejects(predict(model, { set: ['Tram?'] }), choicewright.InputError);
for await (const first of sweep(model, { pairs: true, objective: 'agreement' })) {
  assert.deepEqual(first.base, model.items.slice(0, 2));
  break;
}
const binaries = process.report.getReport().sharedObjects;
assert.deepEqual(
  binaries.filter((path) => /sqlite|electron\.node/.test(path)),
  [],
);

const workspace = 'script.choicewright';
const { id } = await optimize(model, { ...question, workspace });
assert.deepEqual((await runs({ workspace }))[0].added, advice.added);
await choicewright.report({ workspace, run: id, out: 'report.html' });
assert.match(readFileSync('report.html', 'utf8'), /<svg/);
await assert.rejects(runs({ workspace: 'absent.choicewright' }), choicewright.InputError);

console.log(JSON.stringify({ fit: model.fit, prediction, advice }));

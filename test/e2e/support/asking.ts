// Steps that the tests of Optimize and Runs share.
import type { ChoiceModel } from '#shared/families/index.ts';
import { formatModelFile } from '#shared/models/model-file.ts';
import type { App } from './app.ts';

export async function ask(app: App, model: ChoiceModel, name = 'town') {
  await app.dropFile({ name: `${name}.json`, contents: formatModelFile(model) });
  await app.page.getByRole('heading', { name: 'Models', level: 1 }).waitFor();
  await app.go('Optimize');
}

/** Solves, and opens the run. */
export async function saveRun(app: App, id: number) {
  await app.button('Solve and save the run').click();
  await app.button(`Open run ${id}`).click();
  await app.page.getByRole('heading', { name: 'About this run' }).waitFor();
}

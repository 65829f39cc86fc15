// Steps that the tests of the Models screen share.
import type { App } from './app.ts';
import { csv } from './files.ts';

/** Trips in which every mode is on offer, from how often each segment took each. */
export function countedTrips(counts: Record<string, Record<string, number>>) {
  const rows: (string | number)[][] = [['trip', 'home', 'mode', 'chosen']];
  let trip = 0;
  for (const [home, byMode] of Object.entries(counts)) {
    for (const [taken, count] of Object.entries(byMode)) {
      for (let repeat = 0; repeat < count; repeat++, trip++) {
        rows.push(...Object.keys(byMode).map((mode) => [trip, home, mode, Number(mode === taken)]));
      }
    }
  }
  return { name: 'trips.csv', contents: csv(rows) };
}

export async function splitAndFit(app: App, file: ReturnType<typeof countedTrips>) {
  await app.dropFile(file);
  await app.button('Split by home').click();
  await app.sees(/2 segments/);
  await app.button('Fit a model').click();
  await app.sees('Converged');
}

export const showTab = (app: App, name: string) => app.page.getByRole('tab', { name }).click();

export async function enter(app: App, label: string, text: string) {
  const field = app.page.getByLabel(label, { exact: true });
  await field.fill(text);
  await field.press('Tab');
}

/** Answers a dialog that asks for a name. */
export async function giveName(app: App, name: string) {
  const dialog = app.page.getByRole('dialog');
  await dialog.getByRole('textbox').fill(name);
  await app.page.keyboard.press('Enter');
  await dialog.waitFor({ state: 'hidden' });
}

/** `answer` is the button to press where the model holds cases. */
export async function savedModel(app: App, answer?: string) {
  const { bytes } = await app.download(async () => {
    await app.menu('Save as', 'A model file…');
    if (answer) await app.button(answer).click();
  });
  return JSON.parse(String(bytes));
}

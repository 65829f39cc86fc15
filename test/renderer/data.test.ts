import { expect, test } from 'vitest';
import { finishedOptions, sameOptions } from '#renderer/data/draft.ts';
import { layouts } from '#renderer/data/roles.ts';
import { reworded } from '#renderer/data/wording.ts';
import { layouts as readers } from '#shared/data/layouts/index.ts';

test('every role of every layout can be corrected in the window', () => {
  for (const [name, { roles }] of Object.entries(readers)) {
    const editable = [...layouts[name].roles.map(({ key }) => key), 'available'];
    expect(editable, name).toEqual(expect.arrayContaining([...roles]));
  }
});

test('rules that are still being written are not sent, and a half-filled role holds all back', () => {
  const finished = finishedOptions({
    segments: [{ column: 'age', cuts: [] }],
    filters: [{ column: 'year', test: 'is', values: [] }],
  });
  expect(sameOptions(finished, {})).toBe(true);
  expect(sameOptions(finished, { weight: 'w' })).toBe(false);
  expect(finishedOptions({ slots: ['first'] })).toBeNull();
});

test('messages name settings in place of flags, but not inside the names that they quote', () => {
  const { message } = reworded({ message: 'Is "a --item" the --item? Give --available none.' });
  expect(message).toBe('Is "a --item" the “Option”? Change “Availability”.');
});

import { expect, test } from 'vitest';
import { finishedOptions, sameOptions } from '#renderer/data/draft.ts';
import { layouts } from '#renderer/data/roles.ts';
import { withRemedies } from '#renderer/common/remedies.ts';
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

test('a remedy is worded as its control, and left out where the window has none', () => {
  const remedies = [
    { setting: 'available', value: ['none'], when: 'If it is something else' },
    { setting: 'item' },
    { setting: 'json', value: true },
  ];
  expect(withRemedies({ message: 'Doubtful.', remedies })).toBe(
    'Doubtful. If it is something else, set “Availability” to “Always offered”. Change “Option”.',
  );
});

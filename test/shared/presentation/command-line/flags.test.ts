import { expect, test } from 'vitest';
import { withFlags } from '#shared/api/question-flags.ts';
import { flagName, flagText } from '#shared/presentation/command-line/flags.ts';
import { parseList } from '#electron/library/settings/text-forms.ts';

test('a key becomes its flag', () => {
  expect(flagName('minBaseShare')).toBe('--min-base-share');
});

test('a value is quoted for the shell only where it must be', () => {
  expect(flagText('--base', ['Car', 'Bus'])).toBe('--base Car,Bus');
  expect(flagText('--target', "Chef's $pecial")).toBe(`--target 'Chef'\\''s $pecial'`);
});

test.each([[['Bus, express']], [['Car', 'Bus, express', '12" pizza']]])(
  'the list %j reads back as it was',
  (names) => {
    expect(parseList(flagText('--base', names).slice("--base '".length, -1), '')).toEqual(names);
  },
);

test('an answer quotes a column with a comma only for a flag that takes a list', () => {
  const data = { chosen: 'Bought, net', case: ['Visit, no.'], offered: 'Stock, now' };
  const { choices } = withFlags({ text: '', settings: [], choices: [{ label: '', data }] });
  expect(choices[0].flags).toBe(
    `--chosen 'Bought, net' --case '"Visit, no."' --available '"Stock, now"'`,
  );
});

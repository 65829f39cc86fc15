// A question as the command line asks it. The routes give these fields too.
import { describeAnswer, type Answer, type Question } from '../data/question.ts';
import { repeatedSettings, settingsOf } from '../data/settings.ts';
import { flagName, flagText } from '../presentation/command-line/flags.ts';

export interface FlaggedQuestion extends Question {
  /** The flags that settle it, with placeholders: "--chosen COL". */
  flag: string;
  choices: (Answer & { flags: string })[];
}

const placeholders: Record<string, string> = {
  available: 'CODE=COL,CODE=COL',
  case: 'COL[,COL]',
  chosen: 'COL',
  chosenAs: 'READING',
  cut: 'COL=VALUE[,VALUE]',
  dateOrder: 'ORDER',
  decimal: 'MARK',
  item: 'COL[,COL]',
  mark: 'VALUE',
  rankColumns: 'COL,COL',
  ranks: 'READING',
  separator: 'TEXT',
  setColumn: 'COL',
  slots: 'COL,COL',
  unranked: 'READING',
  winner: 'SIDE',
};

export function withFlags(question: Question): FlaggedQuestion {
  const isOneColumn = question.choices.some(({ data }) => data?.offered !== undefined);
  const placeholder = (setting: string): string =>
    setting === 'available' && isOneColumn ? 'COL' : (placeholders[setting] ?? 'NAME');
  return {
    ...question,
    flag: question.settings.map((each) => `${flagName(each)} ${placeholder(each)}`).join(' '),
    choices: question.choices.map((answer) => ({ ...answer, flags: flagsOf(answer) })),
  };
}

function flagsOf({ file, data }: Answer): string {
  return Object.entries(settingsOf({ ...file, ...data }))
    .flatMap(([setting, value]) =>
      (repeatedSettings.includes(setting) ? [value].flat() : [value]).map((each) =>
        flagText(flagName(setting), Array.isArray(each) ? each : String(each)),
      ),
    )
    .join(' ');
}

export function formatQuestion({ text, flag, choices }: FlaggedQuestion): string {
  const lines = choices.map((answer) => `\n  ${answer.flags}    (${describeAnswer(answer)})`);
  return `${text} Answer with ${flag}${lines.length > 0 ? `, for example:${lines.join('')}` : '.'}`;
}

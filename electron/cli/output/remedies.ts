import { flagName, flagText } from '#shared/presentation/command-line/flags.ts';
import { withActions, type Remediable } from '#shared/presentation/remedies.ts';
import type { Remedy } from '#shared/support/errors.ts';

/** "… If it counts choices, give --chosen-as count." */
export function withFlagRemedies(problem: Remediable): string {
  return withActions(problem, (remedy) => `give ${flagOf(remedy)}`);
}

export function spellFlag(setting: string, placeholder?: string): string {
  return placeholder ? `${flagName(setting)} ${placeholder}` : flagName(setting);
}

function flagOf({ setting, value }: Remedy): string {
  const flag = flagName(setting);
  if (value === undefined || value === true) return flag;
  if (value === false) return flag.replace('--', '--no-');
  return flagText(flag, Array.isArray(value) ? value : String(value));
}

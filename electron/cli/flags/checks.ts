// What is checked of every command's flags together, before it starts.
import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { kindsTaking } from '#shared/families/index.ts';
import type { Structure } from '#shared/models/structure.ts';
import { InputError } from '#shared/support/errors.ts';
import { formatWarnings, printNote } from '../output/print.ts';

type Flags = Partial<Record<string, string | string[]>>;

/** A flag that acts only in some company: what that is, and whether it is there. */
type Need = [company: string, isMet: (flags: Flags) => boolean];

function modelTaking(setting: keyof Structure): Need {
  const kinds: string[] = kindsTaking(setting);
  return [
    `with the model ${kinds.join(' or ')}`,
    (flags) => [flags.model ?? flags.models ?? kinds].flat().some((kind) => kinds.includes(kind)),
  ];
}
const approx: Need = [
  'with the solver approx',
  (flags) => (flags.solvers ?? flags.solver)?.includes('approx') ?? true,
];
const randomSets: Need = ['on random sets', ({ sets = 'random' }) => sets === 'random'];
const budget: Need = ['with --budget', (flags) => flags.budget !== undefined];

const needs: Record<string, Need> = {
  '--rank': modelTaking('rank'),
  '--cdm-ranks': modelTaking('rank'),
  '--tree': modelTaking('tree'),
  '--aspects': modelTaking('aspects'),
  '--ridge': ['with the default method', ({ method }) => method !== 'paper'],
  '--epochs': ['with --method paper', ({ method }) => method === 'paper'],
  '--epsilon': approx,
  '--memory-limit': approx,
  '--costs': budget,
  '--cost': budget,
  '--reach': ['with --objective promotion', ({ objective }) => objective === 'promotion'],
  '--min-size': randomSets,
  '--max-size': randomSets,
};

export function checkFlags(command: Command): void {
  refuseOverwriting(command);
  const warnings = command.options.flatMap((option) => {
    const need: Need | undefined = needs[option.long ?? ''];
    const wasTyped = command.getOptionValueSource(option.attributeName()) === 'cli';
    if (!need || !wasTyped || need[1](command.opts<Flags>())) return [];
    const message = `${option.long} has no effect here. It acts only ${need[0]}.`;
    return [{ code: 'flag-ignored', message }];
  });
  if (warnings.length > 0) printNote(formatWarnings(warnings));
}

function refuseOverwriting(command: Command): void {
  const { out, workspace } = command.opts<{ out?: string; workspace?: string }>();
  if (out === undefined) return;
  const placeOf = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const lost = [...command.args, workspace].find((path) => path && placeOf(path) === placeOf(out));
  if (lost)
    throw new InputError('file-exists', `--out would overwrite ${lost}. Name another file.`);
}

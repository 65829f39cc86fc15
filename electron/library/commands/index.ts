import type { Command, Outcome } from '../running/command.ts';
import type { Settings } from '../settings/setting.ts';
import { bootstrapCommand } from './bootstrap.ts';
import { compareCommand } from './compare.ts';
import { doctorCommand } from './doctor.ts';
import { fitCommand } from './fit.ts';
import { optimizeCommand } from './optimize.ts';
import { reportCommand } from './report.ts';
import { runsCommand } from './runs.ts';
import { serveCommand } from './serve.ts';
import { sweepCommand } from './sweep.ts';

/** Those that use a workspace, and so may be relayed to a newer Node. */
export const workspaceCommands: Command<unknown, Settings, Outcome, unknown>[] = [
  bootstrapCommand,
  compareCommand,
  doctorCommand,
  fitCommand,
  optimizeCommand,
  reportCommand,
  runsCommand,
  serveCommand,
  sweepCommand,
];

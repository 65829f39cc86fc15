import type { Command } from 'commander';
import { formatInstallationReport } from '#shared/api/installation.ts';
import { doctorCommand } from '#electron/library/commands/doctor.ts';
import { print, printJson } from '../output/print.ts';
import { attach } from '../terminal.ts';

export function define(program: Command): void {
  attach(program, doctorCommand, async ({ run, json }) => {
    const { result: report } = await run();
    if (!report.ok) process.exitCode = 1;
    if (json) printJson(report);
    else print(formatInstallationReport(report));
  })
    .description('check this installation, and print a report for a bug')
    .option('--json', 'print JSON alone');
}

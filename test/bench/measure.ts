// A benchmark suite is a file in suites/ that prints tables. Cases run in their own processes, so
// that each has its own peak memory and none is warmed up by another.
import { execFileSync } from 'node:child_process';

export interface Measured<Value> {
  value: Value;
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

export async function measure<Value>(work: () => Value | Promise<Value>): Promise<Measured<Value>> {
  const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
  const value = await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    value,
    seconds: (performance.now() - started) / 1000,
    cpuSeconds: (user + system) / 1e6,
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  };
}

/** Calls a module's exported function in a new process. Arguments and result pass as JSON. */
export function inOwnProcess<Value>(moduleUrl: string, name: string, ...values: unknown[]): Value {
  const script = `
    const module = await import(${JSON.stringify(moduleUrl)});
    console.log('\\n' + JSON.stringify(await module.${name}(...${JSON.stringify(values)})));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', script], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 28,
  });
  return JSON.parse(output.trimEnd().split('\n').at(-1) ?? '');
}

/** Prints rows as a Markdown table, ready for docs/performance.md. */
export function printTable(title: string, rows: Record<string, string | number>[]) {
  const cell = (value: string | number) =>
    typeof value === 'number' && !Number.isInteger(value) ? Number(value.toPrecision(3)) : value;
  const headers = Object.keys(rows[0]);
  const lines = [
    headers,
    headers.map(() => '---'),
    ...rows.map((row) => headers.map((header) => cell(row[header]))),
  ];
  console.log(`\n### ${title}\n\n${lines.map((line) => `| ${line.join(' | ')} |`).join('\n')}`);
}

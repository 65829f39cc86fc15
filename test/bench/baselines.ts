// What the benchmark runs side by side with: the first release, and R.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectPath } from '#electron/backend/paths.ts';

export const RELEASE = '42523d3';

/** A built checkout of the release: `CHOICEWRIGHT_RELEASED`, or else one that is made from git and kept. */
export function releasedFolder(): string {
  const { CHOICEWRIGHT_RELEASED: given } = process.env;
  if (given) return given;
  const folder = projectPath('out', `release-${RELEASE}`);
  if (existsSync(commandIn(folder))) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync('git', ['archive', RELEASE], {
    cwd: projectPath(),
    maxBuffer: 2 ** 28,
  });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  symlinkSync(projectPath('node_modules'), join(folder, 'node_modules'), 'junction');
  const vite = projectPath('node_modules/electron-vite/bin/electron-vite.js');
  execFileSync(process.execPath, [vite, 'build', '--logLevel', 'error'], { cwd: folder });
  return folder;
}

/** For importing one of the release's modules. */
export const releasedUrl = (path: string) => pathToFileURL(join(releasedFolder(), path)).href;

const commandIn = (folder: string) => join(folder, 'out/electron/cli/launcher.js');

/** Runs a whole program, and gives what it printed with the best of so many times by the clock. */
export function timeProgram(program: string, words: string[], times = 1) {
  let [seconds, output] = [Infinity, ''];
  for (let time = 0; time < times; time++) {
    const started = performance.now();
    output = execFileSync(program, words, { encoding: 'utf8', maxBuffer: 2 ** 28, stdio: 'pipe' });
    seconds = Math.min(seconds, (performance.now() - started) / 1000);
  }
  return { seconds, output };
}

/** The same for `choicewright … --json`, of this build or the release. */
export function timeCommand(build: 'now' | 'released', words: string[], times = 1) {
  const command = commandIn(build === 'now' ? projectPath() : releasedFolder());
  const { seconds, output } = timeProgram(process.execPath, [command, ...words, '--json'], times);
  return { seconds, json: JSON.parse(output) };
}

/** `CHOICEWRIGHT_RSCRIPT`, or the one on the path. Undefined where it is absent or lacks mlogit. */
export function rscriptWithMlogit(): string | undefined {
  const rscript = process.env.CHOICEWRIGHT_RSCRIPT ?? 'Rscript';
  return spawnSync(rscript, ['-e', 'library(mlogit)']).status === 0 ? rscript : undefined;
}

// @ts-check
// Installs the dependencies unless they match the lock file already. This is the one script in
// JavaScript: it runs on the machine's own Node, before the project's newer one is installed.
// With --prepare it also builds, which is what makes a tarball or a git URL installable.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve, sep } from 'node:path';

const stamp = 'node_modules/.choicewright-lock';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');
const preparing = process.argv.includes('--prepare');

// The install below runs `prepare` in its turn, which then has nothing to do.
if (process.env.CHOICEWRIGHT_INSTALLING) process.exit();

if (!isInstalled()) {
  console.error('Installing dependencies…');
  // The flags of an outer npm command reach this one through the environment.
  const flags =
    '--include=dev --global=false --dry-run=false --no-audit --no-fund --loglevel=error';
  run(`npm ${installCommand()} ${flags}`);
}
writeFileSync(stamp, wanted);
if (preparing)
  run(
    'node scripts/build-kernel.ts && electron-vite build --logLevel warn && node scripts/types.ts',
  );

function isInstalled() {
  const insideInstall = preparing && /^(install|ci|update)$/.test(process.env.npm_command ?? '');
  if (insideInstall) return existsSync('node_modules/electron-vite');
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted;
}

/**
 * After the first install, npm runs this script on the Node in node_modules. `npm ci` would delete
 * that, which Windows refuses half way through. `npm install` touches only what the lock changed.
 */
function installCommand() {
  if (!process.execPath.startsWith(resolve('node_modules') + sep)) return 'ci';
  const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
  if (
    process.platform === 'win32' &&
    packages['node_modules/node'].version !== process.versions.node
  ) {
    console.error("The project's Node has changed, and cannot replace itself. Run `npm ci` first.");
    process.exit(1);
  }
  return 'install --no-save';
}

/** @param {string} command */
function run(command) {
  // Standard output is left to the command that the user gave.
  execSync(command, {
    stdio: ['ignore', process.stderr, process.stderr],
    env: { ...process.env, CHOICEWRIGHT_INSTALLING: '1' },
  });
}

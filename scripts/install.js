// @ts-check
// Installs the dependencies unless they match the lock file already. This is the one script in
// JavaScript: it runs on the machine's own Node, before the project's newer one is installed.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const stamp = 'node_modules/.choicewright-lock';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

// As `prepare`, the build runs inside an install that has just put everything in place.
const insideInstall = process.argv.includes('--installed');

if (!insideInstall && (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted)) {
  console.error('Installing dependencies…');
  execSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
writeFileSync(stamp, wanted);

import { expect, test } from 'vitest';
import { startProgram } from '#test/support/cli.ts';
import { tempFolder } from '#test/support/folders.ts';

test.skipIf(process.platform === 'win32')(
  'a program stays alive to hear the end of a process that was sent much and left words unread',
  async () => {
    const entry = tempFolder().write(
      'job.mjs',
      `process.on('message', (message) => {
        if (message !== 'end') return process.send(process.pid);
        process.send('last words', () => process.kill(process.pid, 'SIGKILL'));
      });`,
    );
    // The parent blocks until the child is dead, so that its words and its end arrive together.
    const script = `
      import { execFileSync } from 'node:child_process';
      import { startNodeProcess } from '#electron/backend/node-host.ts';
      const job = startNodeProcess(process.argv[1]);
      const isDead = (pid) => /^\\s*Z/.test(execFileSync('ps', ['-o', 'stat=', '-p', String(pid)]));
      job.onExit(() => console.log('ended'));
      job.onMessage((message) => {
        if (typeof message === 'string') return console.log(message);
        job.send('end');
        while (!isDead(message));
      });
      job.send('x'.repeat(5_000_000));`;
    const args = ['--input-type=module', '-e', script, entry];
    const { stdout, stderr } = await startProgram(process.execPath, args).ended;
    expect(stdout, stderr).toBe('last words\nended\n');
  },
);

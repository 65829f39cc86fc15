// Has electron-builder pack the Linux app around a dummy of Electron's binary. The archive is then
// unpacked outside the checkout, where a module or binary that was left out cannot be found.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { extractAll } from '@electron/asar';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { pickedFile } from '#test/support/electron/browser-window.ts';
import { launchApp } from '#test/support/electron/launch.ts';
import { tempFolder } from '#test/support/folders.ts';
import { doMainJob, sampleFile } from '#test/support/main-job.ts';

describe.skipIf(process.platform !== 'linux')('the packed app', () => {
  let folder, installed, root;
  const filesUnder = (path) => readdirSync(path, { recursive: true, encoding: 'utf8' });

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'choicewright-pack-'));
    mkdirSync(join(folder, 'electron'));
    // All that is read of the binary is its fuses: a marker, a version, a count, and one digit each.
    const fuses = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08' + '10110001';
    writeFileSync(join(folder, 'electron/electron'), fuses);
    const flags = [`-c.electronDist=${folder}/electron`, `-c.directories.output=${folder}/dist`];
    const builder = projectPath('node_modules/electron-builder/cli.js');
    execFileSync(process.execPath, [builder, '--linux', '--dir', ...flags], {
      cwd: projectPath(),
      stdio: 'inherit',
    });

    const unpacked = readdirSync(join(folder, 'dist')).find((name) => name.endsWith('unpacked'));
    installed = join(folder, 'dist', unpacked);
    root = join(folder, 'app');
    extractAll(join(installed, 'resources/app.asar'), root);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test('cannot be run as Node, and loads nothing but its archive', async () => {
    const wire = await getCurrentFuseWire(join(installed, 'choicewright'));
    const isOn = (name) => wire[FuseV1Options[name]] === '1'.charCodeAt(0);
    expect(Object.keys(FuseV1Options).filter(isOn)).toEqual([
      'EnableEmbeddedAsarIntegrityValidation',
      'OnlyLoadAppFromAsar',
    ]);
  });

  test('holds no source and no second Node, and its native binary lies outside the archive', () => {
    expect(readdirSync(root)).toEqual([
      'LICENSE',
      'node_modules',
      'out',
      'package.json',
      'resources',
    ]);
    expect(filesUnder(root).filter((path) => /\.(map|ts|cpp)$|bin\/node$/.test(path))).toEqual([]);
    const binaries = filesUnder(
      join(installed, 'resources/app.asar.unpacked/node_modules/better-sqlite3'),
    );
    expect(binaries.filter((path) => path.endsWith('.node')).map((path) => basename(path))).toEqual(
      [`linux-${process.arch}.node`],
    );
  });

  test('loads every package that its code imports', () => {
    const scripts = filesUnder(join(root, 'out/electron')).filter((path) => path.endsWith('.js'));
    const code = scripts
      .map((path) => readFileSync(join(root, 'out/electron', path), 'utf8'))
      .join('\n');
    const imports = code.matchAll(
      /(?:^import [^"\n]*|\bimport\()"((?!\.|node:|electron")[^"]+)"/gm,
    );
    const names = [...new Set([...imports].map(([, name]) => name))];
    expect(names).toEqual(expect.arrayContaining(['better-sqlite3', 'highs', '@tensorflow/tfjs']));
    const load = names.map((name) => `await import('${name}');`).join('');
    execFileSync(process.execPath, ['--input-type=module', '-e', load], { cwd: root });
  });

  test('does the main job, opens a sample and passes its own check, under the stand-in', async () => {
    const { call, platform, window } = await launchApp({ userData: tempFolder().root, root });
    expect(window.page.status).toBe(200);
    expect(window.options.webPreferences.preload).toBe(join(root, 'out/preload/index.cjs'));
    expect(readFileSync(window.options.icon).subarray(1, 4).toString()).toBe('PNG');
    await doMainJob(call, await platform.acceptFile(pickedFile(sampleFile)));

    await call('samples.open', { sampleId: 'commuters' });
    const { checks } = await call('installation.check', {});
    const needed = checks.filter(({ name }) => !name.includes('tfjs-node'));
    expect(needed.filter(({ outcome }) => outcome !== 'passed')).toEqual([]);
  });
});

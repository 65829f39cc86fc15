// What electron-builder makes of electron-builder.yml for each system, short of building installers.
import { readdirSync, statSync } from 'node:fs';
import { Arch, LinuxPackager, MacPackager, Packager, WinPackager } from 'app-builder-lib';
import { AppInfo } from 'app-builder-lib/out/appInfo.js';
import { getNodeModuleFileMatcher } from 'app-builder-lib/out/fileMatcher.js';
import { validateConfiguration } from 'app-builder-lib/out/util/config/config.js';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { projectPath } from '#electron/backend/paths.ts';
import { WORKSPACE_EXTENSION } from '#electron/backend/workspace/names.ts';

const project = new Packager({ projectDir: projectPath() });
beforeAll(async () => {
  await project.validateConfig();
  Object.assign(project, { _appInfo: new AppInfo(project, null), _framework: {} });
});
afterAll(() => project.tempDirManager.cleanup());

function linuxTarget(name) {
  let target;
  new LinuxPackager(project).createTargets([name], (_, make) => (target = make('unused')));
  return target;
}

/** Whether a file under node_modules goes into that system's app. */
function packs(System, arch, path) {
  const system = new System(project);
  const options = system.platformSpecificBuildOptions;
  const { macroExpander } = system.createGetFileMatchersOptions('unused', arch, options);
  const matcher = getNodeModuleFileMatcher(
    projectPath(),
    'unused',
    macroExpander,
    options,
    project,
  );
  return matcher.createFilter()(projectPath('node_modules', path), statSync(import.meta.filename));
}

test("it meets electron-builder's schema and claims the workspace file type", async () => {
  const { config } = project;
  const misspelt = { ...config, mac: { targte: 'dmg' } };
  await expect(validateConfiguration(misspelt, { isEnabled: false })).rejects.toThrow('mac');
  expect(config.fileAssociations).toMatchObject([{ ext: WORKSPACE_EXTENSION.slice(1) }]);
});

test.each([
  ['win32-x64.node', WinPackager, Arch.x64],
  ['darwin-arm64.node', MacPackager, Arch.arm64],
  ['linux-arm64.node', LinuxPackager, Arch.arm64],
])('whatever the host, an app gets %s alone', (binary, System, arch) => {
  const folder = 'better-sqlite3/prebuilds';
  const all = readdirSync(projectPath('node_modules', folder));
  expect(all.filter((name) => packs(System, arch, `${folder}/${name}`))).toEqual([binary]);
});

test.each(['win', 'mac', 'linux'])(
  'no list of files for %s stands for the whole checkout',
  (system) => {
    const lists = [...project.config.files, ...project.config[system].files];
    expect(
      lists.filter(({ filter }) => filter.every((pattern) => pattern.startsWith('!'))),
    ).toEqual([]);
  },
);

test('the Windows app has one tensorflow.dll, beside the binding', () => {
  const hasDll = (place) =>
    packs(WinPackager, Arch.x64, `@tensorflow/tfjs-node/${place}/tensorflow.dll`);
  expect(['deps/lib', 'lib/napi-v8', 'lib/napi-v10'].filter(hasDll)).toEqual(['lib/napi-v8']);
});

test("the AppImage's desktop entry leaves the sandbox on", async () => {
  expect(await linuxTarget('appimage').desktopEntry.value).toMatch(/^Exec=AppRun %U$/m);
});

test('there is a .deb, with the fields that it must have', async () => {
  expect(project.config.linux.target).toContain('deb');
  const deb = linuxTarget('deb');
  await deb.scriptFiles;
  expect(await deb.checkOptions()).toMatchObject({ name: 'choicewright' });
});

// Windows looks for tensorflow.dll beside the binding. tfjs-node's installer puts it in a folder
// named after the running Node's Node-API version, which since version 9 is not the binding's.
import { constants, copyFileSync, existsSync, linkSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';

const DLL = 'tensorflow.dll';

/** Does nothing to a package that has no DLL, as on other systems. */
export function placeDll(packageFolder: string): void {
  const source = join(packageFolder, 'deps/lib', DLL);
  const bindings = join(packageFolder, 'lib');
  if (!existsSync(source) || !existsSync(bindings)) return;
  for (const name of readdirSync(bindings)) {
    const target = join(bindings, name, DLL);
    if (existsSync(target) || !existsSync(join(bindings, name, 'tfjs_binding.node'))) continue;
    try {
      linkSync(source, target);
    } catch {
      // Not every disk has links. Another job may be loading the DLL, so it must appear whole.
      const draft = `${target}.${process.pid}`;
      copyFileSync(source, draft, constants.COPYFILE_FICLONE);
      renameSync(draft, target);
    }
  }
}

// Which back end a search runs on.
import type { BackendChoice } from '#shared/api/tensorflow.ts';
import { InputError } from '#shared/support/errors.ts';
import { nativePackageFolder } from '#electron/backend/native-package.ts';

/**
 * The native library takes longer to load and longer over each operation, so it wins only on many
 * steps of wide batches. The default search takes five. `npm run bench -- backends` measures it.
 */
const FEWEST_ITEMS_FOR_NATIVE = 400;

export function isQuickerNatively(search: { itemCount: number; paper?: object }): boolean {
  return search.paper !== undefined && search.itemCount >= FEWEST_ITEMS_FOR_NATIVE;
}

/** Null stands for WebAssembly. */
export function nativeFolderFor(
  choice: BackendChoice,
  search: Parameters<typeof isQuickerNatively>[0],
): string | null {
  if (choice === 'wasm' || (choice === 'auto' && !isQuickerNatively(search))) return null;
  const folder = nativePackageFolder();
  if (folder !== null || choice === 'auto') return folder;
  throw new InputError(
    'no-native-backend',
    'The native back end, tfjs-node, is not installed. WebAssembly reaches the same fit.',
    { remedies: [{ setting: 'backend', value: 'auto' }] },
  );
}

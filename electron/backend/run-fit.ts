// Running a fit job, so that a native library that fails costs nothing but time.
import { z } from 'zod';
import { Cancelled } from '#shared/api/failure.ts';
import type { Task } from '#shared/api/protocol.ts';
import { backendChoices, type BackendChoice, type BackendSetting } from '#shared/api/tensorflow.ts';
import { InputError, messageOf } from '#shared/support/errors.ts';
import { shorten } from '#shared/support/text.ts';
import type { JobInput, JobOutput } from '#electron/worker/messages.ts';
import type { JobQueue } from './jobs/queue.ts';
import { JobCrash } from './jobs/runner.ts';
import { nativePackageFolder } from './native-package.ts';
import { remembered } from './remembered.ts';
import { withoutPaths } from './without-paths.ts';

const LONGEST_REASON = 400;

const stored = remembered(
  'tensorflow.json',
  z.object({
    choice: z.enum(backendChoices),
    nativeFailure: z.object({ reason: z.string(), date: z.string() }).nullable(),
  }),
  { choice: 'auto', nativeFailure: null },
);

export function backendSetting(dataFolder: string): BackendSetting {
  return { ...stored.read(dataFolder), nativeInstalled: nativePackageFolder() !== null };
}

/** To pick the native back end anew is to give it another try. */
export function setBackendChoice(dataFolder: string, choice: BackendChoice): void {
  const { nativeFailure } = stored.read(dataFolder);
  stored.write(dataFolder, { choice, nativeFailure: choice === 'native' ? null : nativeFailure });
}

/** Without a `backend`, the fit follows the window's setting. */
export async function runFit(
  jobs: JobQueue,
  input: JobInput<'fit'>,
  task: Task,
): Promise<JobOutput<'fit'>> {
  const { dataFolder } = jobs;
  const backend = backendFor(input.backend, backendSetting(dataFolder));
  const { output, reason } = await fitOrFallBack(jobs, { ...input, backend }, task);
  const { fit } = output.model;
  if (reason !== null) {
    const nativeFailure = { reason, date: new Date().toISOString() };
    stored.write(dataFolder, { ...stored.read(dataFolder), nativeFailure });
    fit.warnings.push({
      code: 'native-backend-failed',
      message: `The native back end failed, so this fit ran on WebAssembly, which is as accurate. Later fits will too, unless the native one is asked for anew. The reason: ${reason}`,
    });
  } else if (fit.backend === 'tfjs-node' && stored.read(dataFolder).nativeFailure) {
    stored.write(dataFolder, { ...stored.read(dataFolder), nativeFailure: null });
  }
  return output;
}

/** `reason` is why the native library failed, if it did. It is blamed only if WebAssembly then succeeds. */
export async function fitOrFallBack(
  jobs: JobQueue,
  input: JobInput<'fit'>,
  { signal, onUpdate }: Task,
): Promise<{ output: JobOutput<'fit'>; reason: string | null }> {
  let wentNative = false;
  const attempt = (backend: BackendChoice | undefined): Promise<JobOutput<'fit'>> =>
    jobs.run(
      'fit',
      { ...input, backend },
      {
        signal,
        onUpdate({ partial, ...progress }) {
          if (partial === 'native') wentNative = true;
          else onUpdate?.(progress);
        },
      },
    );
  try {
    return { output: await attempt(input.backend), reason: null };
  } catch (error) {
    if (!wentNative || error instanceof InputError || error instanceof Cancelled) throw error;
    return { output: await attempt('wasm'), reason: reasonOf(error) };
  }
}

/** Only a request for this very fit outweighs a failure, or a missing package. */
function backendFor(asked: BackendChoice | undefined, setting: BackendSetting): BackendChoice {
  if (asked === 'native') return asked;
  return setting.nativeFailure || !setting.nativeInstalled ? 'wasm' : (asked ?? setting.choice);
}

function reasonOf(error: unknown): string {
  const lines = (text: string): string[] =>
    withoutPaths(text)
      .split('\n')
      .filter((line) => line.trim());
  if (!(error instanceof JobCrash))
    return shorten(lines(messageOf(error))[0] ?? '', LONGEST_REASON);
  const cause = /SIGILL/.test(error.errorOutput)
    ? 'It uses instructions that this processor lacks, most likely AVX.'
    : 'It crashed.';
  const [ending, lastWords] = lines(error.errorOutput).reverse();
  return [cause, ending, lastWords && shorten(lastWords, LONGEST_REASON)].filter(Boolean).join(' ');
}

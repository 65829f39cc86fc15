// `.ci/run` adds this reporter where the public data is there, so that its tests cannot go quiet.
import { readFileSync } from 'node:fs';
import type { Reporter, TestModule } from 'vitest/node';

export default class NoSkipsReporter implements Reporter {
  onTestRunEnd(modules: readonly TestModule[]) {
    const skipped = modules
      .filter(({ moduleId }) => readFileSync(moduleId, 'utf8').includes('hasReferenceData'))
      .flatMap(({ children }) => [...children.allTests('skipped')]);
    for (const { module, fullName } of skipped)
      console.error(`Skipped, although the public data is there: ${module.moduleId}: ${fullName}`);
    if (skipped.length > 0) process.exitCode = 1;
  }
}

import { backendSetting, setBackendChoice } from '../run-fit.ts';
import type { Handlers } from './types.ts';

export const installationHandlers: Handlers<'installation'> = {
  async 'installation.check'(_, { backend, jobs, task }) {
    // It brings the report's charts with it, which the backend needs for nothing else.
    const { checkInstallation } = await import('../doctor/index.ts');
    return checkInstallation(jobs, task, backend.host.sandboxed);
  },
  'installation.backend': (_, { jobs }) => backendSetting(jobs.dataFolder),
  'installation.setBackend'({ choice }, { jobs }) {
    setBackendChoice(jobs.dataFolder, choice);
    return backendSetting(jobs.dataFolder);
  },
};

import type { Handlers } from './types.ts';

export const datasetHandlers: Handlers<'datasets'> = {
  'datasets.list': (_, { workspace }) => workspace.datasets.list(),
  'datasets.get': ({ id }, { workspace }) => workspace.datasets.get(id),

  async 'datasets.import'({ fileId, fileOptions, options }, { backend, workspace, jobs, task }) {
    const source = { ...backend.grantedFile(fileId), fileOptions };
    const read = await jobs.run('import', { source, options }, task);
    if ('failure' in read) return read;
    return { dataset: workspace.datasets.add({ fileName: source.name, ...read }) };
  },

  async 'datasets.reinterpret'({ id, options }, { workspace, jobs, task }) {
    const source = workspace.datasets.source(id);
    return workspace.datasets.setReading(id, await jobs.run('inspect', { source, options }, task));
  },
};

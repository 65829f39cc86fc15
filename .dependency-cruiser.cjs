/** Imports point one way: renderer → shared ← electron. */
const forbid = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    forbid('shared-stands-alone', { path: '^shared' }, { path: '^(electron|renderer)/' }),
    forbid('renderer-knows-no-backend', { path: '^renderer' }, { path: '^electron/' }),
    forbid('backend-knows-no-renderer', { path: '^electron' }, { path: '^renderer/' }),
    forbid('node-stays-in-electron', { path: '^(shared|renderer)' }, { dependencyTypes: ['core'] }),
    forbid(
      'electron-stays-in-main-and-preload',
      { pathNot: '^electron/(main|preload)/' },
      { path: 'node_modules/electron/' },
    ),
    forbid(
      'tensorflow-stays-in-the-job-process',
      { pathNot: '^electron/worker/' },
      { path: 'node_modules/@tensorflow/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'jobs-run-in-job-processes',
      { pathNot: '^electron/worker/' },
      { path: '^electron/worker/', dependencyTypesNot: ['type-only'] },
    ),
    forbid(
      'estimation-knows-no-family',
      { path: '^shared/(estimation|specification)/' },
      { path: '^shared/(families|fitting)/', reachable: true },
    ),
    forbid(
      'sqlite-stays-out-of-the-main-process',
      { path: '^electron/main/' },
      {
        path: '^electron/backend/(backend|workspace/(?!names))',
        dependencyTypesNot: ['type-only'],
      },
    ),
    forbid(
      'search-knows-no-family-or-goal',
      { path: '^shared/optimization/' },
      { path: '^shared/(families|goals|advice)/' },
    ),
    forbid(
      'goals-know-no-family',
      { path: '^shared/goals/' },
      { path: '^shared/(families|advice)/' },
    ),
    forbid('source-needs-no-tests', {}, { path: '^test/' }),
    forbid('no-cycles', {}, { circular: true }),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default', 'types'],
    },
  },
};

import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';
import manifest from './package.json' with { type: 'json' };

/** Unbundled, these are hundreds of files to load at every start. electron-builder.yml omits them. */
const bundled = Object.keys(manifest.dependencies).filter((name) =>
  /^(zod|commander|papaparse|@stdlib\/.+)$/.test(name),
);
/** The licences of the packages in a bundle go with it. */
const license = { fileName: 'licenses.txt' };

export default defineConfig({
  // All that runs on Node is one build, so that its programs share their chunks.
  main: {
    build: {
      outDir: 'out/electron',
      license,
      externalizeDeps: { include: ['@tensorflow/tfjs-node'], exclude: bundled },
      rolldownOptions: {
        input: {
          'main/index': 'electron/main/index.ts',
          'backend/process/index': 'electron/backend/process/index.ts',
          'cli/launcher': 'electron/cli/launcher.ts',
          'cli/index': 'electron/cli/index.ts',
          'library/index': 'electron/library/index.ts',
          'library/running/relayed': 'electron/library/running/relayed.ts',
          'worker/crew/search-thread': 'electron/worker/crew/search-thread.ts',
          'worker/crew/thread': 'electron/worker/crew/thread.ts',
          'worker/index': 'electron/worker/index.ts',
        },
        preserveEntrySignatures: 'strict',
        output: { chunkFileNames: 'chunks/[name]-[hash].js' },
      },
    },
  },
  // A sandboxed preload must be a single CommonJS file.
  preload: {
    build: {
      externalizeDeps: false,
      rolldownOptions: {
        input: 'electron/preload/index.ts',
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [vue()],
    worker: { format: 'es' },
    build: {
      // `serve` shows the same files in whichever browser the user has.
      target: 'es2023',
      minify: true,
      license,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});

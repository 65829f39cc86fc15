import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'electron-vite';

/** Every command loads these. Bundled and shaken they are one small file, not a hundred. */
const bundled = ['zod', 'commander'];

export default defineConfig({
  // All that runs on Node is one build, so that its programs share their chunks.
  main: {
    build: {
      outDir: 'out/electron',
      externalizeDeps: { include: ['@tensorflow/tfjs-node'], exclude: bundled },
      rolldownOptions: {
        input: {
          'main/index': 'electron/main/index.ts',
          'cli/launcher': 'electron/cli/launcher.ts',
          'cli/index': 'electron/cli/index.ts',
          'worker/index': 'electron/worker/index.ts',
        },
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
    build: {
      // `serve` shows the same files in whichever browser the user has.
      target: 'es2023',
      minify: true,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { input: 'renderer/index.html' },
    },
  },
});

import { readdirSync } from 'node:fs'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'electron-vite'
import { licences } from './scripts/licences'

const workers = readdirSync('src/main/workers')
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file): [string, string] => [file.replace(/\.ts$/, ''), `src/main/workers/${file}`])

export default defineConfig({
  main: {
    plugins: [licences()],
    build: {
      // The command line and the workers run on plain Node as well as in Electron.
      target: 'node20',
      // Bundled, because loading their many files would cost every run and every worker a tenth of a second.
      externalizeDeps: { exclude: ['zod', 'clipper2-ts', 'flatbush'] },
      rollupOptions: {
        input: {
          index: 'src/main/index.ts',
          cli: 'src/cli/index.ts',
          scripting: 'src/main/scripting.ts',
          ...Object.fromEntries(workers)
        }
      }
    }
  },
  // A sandboxed preload script cannot be an ES module.
  preload: { build: { rollupOptions: { output: { format: 'cjs' } } } },
  renderer:
    process.env.NESTWRIGHT_BUILD === 'no-window'
      ? undefined
      : {
          plugins: [vue()],
          // The window also runs in whichever Chrome or Edge a shop has, and 109 was the last for Windows 7 and 8.
          build: { target: 'chrome109', minify: true, chunkSizeWarningLimit: 2000, reportCompressedSize: false }
        }
})

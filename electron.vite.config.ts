import { readdirSync } from 'node:fs'
import { defineConfig } from 'electron-vite'

const workers = readdirSync('src/main/workers')
  .filter((file) => file.endsWith('.worker.ts'))
  .map((file): [string, string] => [file.replace(/\.ts$/, ''), `src/main/workers/${file}`])

export default defineConfig({
  main: {
    build: {
      // The command line and the workers run on plain Node as well as in Electron.
      target: 'node20',
      // Bundled, because loading their many files would cost every run and every worker a tenth of a second.
      externalizeDeps: { exclude: ['zod', 'clipper2-ts', 'flatbush'] },
      rollupOptions: { input: { cli: 'src/cli/index.ts', ...Object.fromEntries(workers) } }
    }
  }
})

import { readdirSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { defineConfig } from 'vitest/config'

const tests = readdirSync('test', { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.test.ts'))
  .map((file) => `test/${file.replaceAll('\\', '/')}`)

/** These install the package from the registry, and so have a command of their own. */
const isInstallTest = (file: string): boolean => file.startsWith('test/install/')

/** Itself, or through a helper beside it. */
function opensWindow(file: string): boolean {
  const source = readFileSync(file, 'utf8')
  const helpers = [...source.matchAll(/from '\.\/([\w-]+)'/g)].map(([, name]) => join(dirname(file), `${name}.ts`))
  return source.includes('openWindow(') || helpers.some(opensWindow)
}

function belongsTo(mode: string, file: string): boolean {
  if (mode === 'electron') return opensWindow(file)
  return isInstallTest(file) === (mode === 'install')
}

export default defineConfig(({ mode }) => ({
  test: {
    include: tests.filter((file) => belongsTo(mode, file)),
    // The limits only catch a hang; no test judges speed.
    testTimeout: mode === 'install' ? 900_000 : 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    // The commands read the library, which must not be the developer's own.
    env: { NESTWRIGHT_HOME: join(tmpdir(), `nestwright-tests-${process.pid}`), NESTWRIGHT_LIBRARY: '' },
    maxWorkers: 2
  }
}))

/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS is preloaded into worker threads. */
// A computer whose Node has no SQLite, and on which libsql lacks its runtime.
const Module = require('node:module')

const { getBuiltinModule } = process
process.getBuiltinModule = (name) => (name === 'node:sqlite' ? undefined : getBuiltinModule(name))
Module._extensions['.node'] = (_module, file) => {
  throw Object.assign(new Error(`The specified module could not be found.\n${file}`), { code: 'ERR_DLOPEN_FAILED' })
}

/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS is preloaded into worker threads. */
// Preloaded into a process under test, on every thread. The file that NESTWRIGHT_MISHAP names says what is to go wrong.
const fs = require('node:fs')
const { parentPort } = require('node:worker_threads')

function due(mishap) {
  const file = process.env.NESTWRIGHT_MISHAP
  return fs.existsSync(file) && fs.readFileSync(file, 'utf8') === mishap
}

function freeze() {
  fs.writeSync(2, 'frozen\n')
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)
}

if (parentPort) {
  const post = parentPort.postMessage.bind(parentPort)
  parentPort.postMessage = (message) => {
    post(message)
    if (message.progress?.plan && due('gatherer')) process.exit(1)
    if (message.progress?.kind !== 'plan') return
    if (due('crash')) throw new Error('a bug')
    if (due('exit')) process.exit(1)
    if (due('stall')) freeze()
    if (due('memory')) for (const hoard = []; ;) hoard.push(new Array(10_000).fill(0.5))
  }

  const Sqlite = process.getBuiltinModule('node:sqlite')?.DatabaseSync ?? require('libsql')
  const { exec } = Sqlite.prototype
  Sqlite.prototype.exec = function (sql) {
    // With so small a cache, the changed pages reach the file before the commit.
    if (sql.startsWith('BEGIN') && due('commit')) exec.call(this, 'PRAGMA cache_size = 1')
    if (sql === 'COMMIT' && due('commit')) freeze()
    return exec.call(this, sql)
  }
}

const { open } = fs.promises
fs.promises.open = async (...args) => {
  const file = await open(...args)
  if (due('write')) file.writeFile = (content) => file.write(content.slice(0, content.length / 2)).then(freeze)
  return file
}
require('node:module').syncBuiltinESMExports()

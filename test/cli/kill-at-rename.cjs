/* eslint-disable @typescript-eslint/no-require-imports -- It is preloaded with --require. */
// NESTWRIGHT_MISHAP is "kill N" or "fail N": what happens in place of the process's Nth rename.
const fs = require('node:fs')

const [mishap, due] = process.env.NESTWRIGHT_MISHAP.split(' ')
const { rename } = fs.promises
let renames = 0
fs.promises.rename = (from, to) => {
  renames++
  if (renames !== Number(due)) return rename(from, to)
  if (mishap === 'kill') process.kill(process.pid, 'SIGKILL')
  return Promise.reject(Object.assign(new Error('held'), { code: 'EXDEV' }))
}
require('node:module').syncBuiltinESMExports()

/* eslint-disable @typescript-eslint/no-require-imports -- Only CommonJS is preloaded into worker threads. */
// Preloaded into a process under test, on every thread: tells of each way in which Node can reach a network.
const dgram = require('node:dgram')
const dns = require('node:dns')
const { writeSync } = require('node:fs')
const net = require('node:net')
const childProcess = require('node:child_process')

function spy(owner, name, describe = () => '') {
  const real = owner[name]
  owner[name] = function (...args) {
    writeSync(2, `network: ${name} ${describe(args)}\n`)
    return real.apply(this, args)
  }
}

spy(net.Socket.prototype, 'connect')
spy(net.Server.prototype, 'listen', (args) => args[1])
spy(dgram.Socket.prototype, 'bind')
spy(dns, 'lookup', (args) => args[0])
spy(dns.promises, 'lookup', (args) => args[0])
spy(globalThis, 'fetch')
spy(childProcess.ChildProcess.prototype, 'spawn', (args) => args[0].file)
require('node:module').syncBuiltinESMExports()

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { type IncomingMessage, request } from 'node:http'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { CLI } from '../support/cli'
import { connect, environmentOf, newPlanner, startHost } from '../support/host'
import { onPosix } from '../support/posix'
import { hostAndApi, plannedJob } from './support'

const SOCKET = {
  connection: 'Upgrade',
  upgrade: 'websocket',
  'sec-websocket-version': '13',
  'sec-websocket-key': Buffer.alloc(16).toString('base64')
}

/** Always to the test's own host; only the headers and the path are wrong. */
function ask(address: string, path: string, headers = {}, method = 'GET') {
  return new Promise<IncomingMessage>((resolve, reject) => {
    const answered = (response: IncomingMessage) => {
      response.socket.destroy()
      resolve(response.on('error', () => undefined))
    }
    request({ host: '127.0.0.1', port: new URL(address).port, path, headers, method, agent: false }, answered)
      .on('upgrade', answered)
      .on('error', reject)
      .end()
  })
}

test('a wrong token, Host or Origin is refused, for pages and for the socket', async () => {
  const { address } = await startHost()
  const { pathname: own, origin, port } = new URL(address)
  const status = async (path, headers?, method?) => (await ask(address, path, headers, method)).statusCode
  const otherToken = own.replace(/.\/$/, 'x/')

  expect((await ask(address, own)).headers['content-security-policy']).toContain(
    "default-src 'none'; script-src 'self';"
  )
  expect(await status(own, { host: `localhost:${port}` })).toBe(200)
  expect(await status(`${own}socket`, { ...SOCKET, origin })).toBe(101)
  const refused = [
    ...['/', '/index.html', otherToken, own.slice(0, -2)].map((path) => status(path)),
    status(own, { host: `shop.invalid:${port}` }),
    status(own, { origin: 'http://shop.invalid' }),
    status(own, {}, 'POST'),
    status('/socket', { ...SOCKET, origin }),
    status(`${otherToken}socket`, { ...SOCKET, origin }),
    status(`${own}socket`, SOCKET),
    ...['null', 'http://shop.invalid', 'http://127.0.0.1'].map((other) =>
      status(`${own}socket`, { ...SOCKET, origin: other })
    ),
    status(`${own}socket`, { ...SOCKET, host: `shop.invalid:${port}`, origin: `http://shop.invalid:${port}` })
  ]
  expect(await Promise.all(refused)).toEqual(refused.map(() => 403))
  for (const path of ['../main/cli.js', '..%2fmain%2fcli.js', 'assets/../../main/cli.js', '..\\main\\cli.js']) {
    expect(await status(own + path)).toBe(404)
  }
})

test('arguments are checked, and text that is no message closes only that socket', async () => {
  const { api, socket, address } = await hostAndApi()
  const { job } = plannedJob()
  await expect(api.nest({ job: { ...job, spacing: -1 } })).rejects.toMatchObject({
    name: 'InputError',
    place: 'job.spacing'
  })
  await expect(api.nest({ job, method: 'magic' })).rejects.toThrow('no method "magic"')
  await expect(api['constructor']()).rejects.toThrow('no call "constructor"')
  socket.send('{"kind":')
  expect((await once(socket, 'close'))[0]).toBe(1008)
  expect(await (await connect(address)).api.recentJobs()).toEqual([])
})

test('--port picks the port, a port in use is refused in words, and every start has a new token', async () => {
  const first = await startHost()
  const args = ['--port', new URL(first.address).port]
  await expect(startHost({ args })).rejects.toThrow(`port ${args[1]}: another program is using it`)
  await first.kill()
  const second = await startHost({ args })
  expect(new URL(second.address).origin).toBe(new URL(first.address).origin)
  expect(second.address).not.toBe(first.address)
})

/** `open` with a script in place of the browser, which only writes down its arguments. */
function openWithStandIn(display: string) {
  const planner = newPlanner()
  const [browser, written] = ['browser', 'arguments'].map((name) => join(planner.user, name))
  writeFileSync(browser, `#!/bin/sh\necho "$@" > "${written}.part" && mv "${written}.part" "${written}"\n`, {
    mode: 0o755
  })
  const env = { ...environmentOf(planner), NESTWRIGHT_BROWSER: browser, DISPLAY: display, WAYLAND_DISPLAY: '' }
  const child = spawn(process.execPath, [CLI, 'open', '--browser'], { env })
  onTestFinished(() => void child.kill('SIGKILL'))
  return { child, written }
}

onPosix('the browser gets an address that works once, and the host ends after its window', async () => {
  const { child, written } = openWithStandIn('stand-in')
  const address = String((await once(child.stdout, 'data'))[0]).trim()
  await expect.poll(() => existsSync(written)).toBe(true)
  const flags = readFileSync(written, 'utf8')
  expect(flags).not.toContain(address)
  const ticket = new URL(/--app=(\S+)/.exec(flags)![1]).pathname
  expect((await ask(address, ticket)).headers.location).toBe(address)
  expect((await ask(address, ticket)).statusCode).toBe(403)
  ;(await connect(address)).socket.close()
  expect(await once(child, 'exit')).toEqual([0, null])
})

test.runIf(process.platform === 'linux')('with no display, open prints the address', async () => {
  const { child, written } = openWithStandIn('')
  const [[said], [printed]] = await Promise.all([once(child.stderr, 'data'), once(child.stdout, 'data')])
  const address = String(printed).trim()
  expect(String(said)).toContain('no display')
  expect((await ask(address, new URL(address).pathname)).statusCode).toBe(200)
  expect(existsSync(written)).toBe(false)
})

/**
 * Installs whatever a fresh clone lacks, and is quick when nothing is lacking. It runs before there are any packages.
 *
 *   (no flag)    the packages, and Electron if there is a display and it can be had
 *   --packages   the packages alone
 *   --browser    the packages, and a browser for the tests
 *   --electron   the packages and Electron, or a failure
 */
import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

const OLDEST_NODE = [20, 19]
const PROBE_MILLISECONDS = 4000
const DOWNLOAD_MILLISECONDS = 5 * 60_000
const ELECTRON_RELEASES = 'https://github.com/electron/electron/releases'
/** Keeps every later start from waiting for a download that has failed. */
const ELECTRON_FAILED = 'node_modules/electron/download-failed'

function fail(message) {
  console.error(message)
  process.exit(1)
}

function succeeds(command, args, options = {}) {
  return spawnSync(command, args, { stdio: 'inherit', ...options }).status === 0
}

function checkNode() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major < OLDEST_NODE[0] || (major === OLDEST_NODE[0] && minor < OLDEST_NODE[1])) {
    fail(`Nestwright needs Node.js ${OLDEST_NODE.join('.')} or later, and this is ${process.version}.`)
  }
}

function installPackages() {
  const packagesIn = (lockFile) => (existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {})
  const installed = packagesIn('node_modules/.package-lock.json')
  const wanted = Object.entries(packagesIn('package-lock.json')).filter(([path, entry]) => path && !entry.optional)
  if (wanted.every(([path, { version }]) => installed[path]?.version === version)) return
  console.error('Installing the packages…')
  // No package needs its install script. On Windows npm is a batch file, which only a shell runs.
  if (!succeeds('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', [], { shell: true })) {
    fail('The packages could not be installed.')
  }
}

/** Debian's Chromium where apt can be used without a password, else Playwright's own. */
async function installBrowser({ findBrowser }) {
  const { chromium } = await import('playwright-core')
  const present = () => existsSync(findBrowser() ?? chromium.executablePath())
  if (present()) return
  console.error('Installing a browser for the tests…')
  if (existsSync('/usr/bin/apt-get')) {
    const apt = [...(process.getuid() === 0 ? [] : ['sudo', '-n']), 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get']
    const aptGet = (...args) => succeeds(apt[0], [...apt.slice(1), '-qq', ...args])
    aptGet('update')
    aptGet('install', '-y', '--no-install-recommends', 'chromium', 'fonts-liberation')
  }
  if (present()) return
  const install = ['node_modules/playwright-core/cli.js', 'install', '--no-shell', 'chromium']
  succeeds(process.execPath, install, { timeout: DOWNLOAD_MILLISECONDS })
  if (!present()) fail('The tests need Chrome, Edge or Chromium. Install one, or name it in NESTWRIGHT_BROWSER.')
}

async function offerElectron({ findElectron, hasDisplay }) {
  if (findElectron() || !hasDisplay() || process.env.ELECTRON_SKIP_BINARY_DOWNLOAD || existsSync(ELECTRON_FAILED))
    return
  const source = process.env.ELECTRON_MIRROR || ELECTRON_RELEASES
  const answer = await fetch(source, { method: 'HEAD', signal: AbortSignal.timeout(PROBE_MILLISECONDS) }).catch(
    () => {}
  )
  if (answer && downloadElectron()) return
  writeFileSync(ELECTRON_FAILED, '')
  console.error('Electron could not be downloaded, so a browser will show the window.')
  console.error('To try again, run "node scripts/install.js --electron".')
}

function downloadElectron() {
  console.error('Downloading Electron…')
  return succeeds(process.execPath, ['node_modules/electron/install.js'], { timeout: DOWNLOAD_MILLISECONDS })
}

checkNode()
process.chdir(join(import.meta.dirname, '..'))
installPackages()
if (process.argv.includes('--packages')) process.exit()
const { tsImport } = await import('tsx/esm/api')
const programs = await tsImport('../src/cli/loopback/programs.ts', import.meta.url)
if (process.argv.includes('--browser')) await installBrowser(programs)
else if (!process.argv.includes('--electron')) await offerElectron(programs)
else if (!programs.findElectron() && !downloadElectron()) fail("Electron's binary could not be downloaded.")

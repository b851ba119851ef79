import { readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { packageFile } from './package-files'

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
  '.wasm': 'application/wasm'
}

/** Inline styles are allowed because components set them; no script can come from anywhere but the build. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'"
].join('; ')

const HEADERS = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
  'Cache-Control': 'no-store'
}

/** The build is flat, so a name of this form cannot lead out of it. */
const BUILT_NAME = /^(assets\/)?\w[\w.-]*$/

export interface WindowFile {
  readonly headers: Record<string, string>
  readonly body: Uint8Array<ArrayBuffer>
}

/** A file of the built window, with the headers that both transports send. The empty name is the page. */
export async function windowFile(name: string): Promise<WindowFile | undefined> {
  const file = name || 'index.html'
  const type = CONTENT_TYPES[extname(file)]
  if (!type || !BUILT_NAME.test(file)) return undefined
  const body = await readFile(packageFile('out', 'renderer', file)).catch(() => undefined)
  return body && { headers: { ...HEADERS, 'Content-Type': type }, body: new Uint8Array(body) }
}

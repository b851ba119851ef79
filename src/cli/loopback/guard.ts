import { randomBytes, timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

export const LOOPBACK = '127.0.0.1'

const SECRET_BYTES = 24

/**
 * Decides which requests come from our own window. The token keeps out other users and programs, the Host check DNS
 * rebinding, and the Origin check other pages. The token is in the path, since a cookie would go to every local port.
 */
export class Guard {
  readonly address: string
  /** Leads to `address` once. It is for a browser's command line, which other users can read. */
  readonly ticketAddress: string
  private readonly token = newSecret()
  private ticket: string | undefined = newSecret()
  private readonly hosts: readonly string[]

  constructor(port: number) {
    this.hosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`).host)
    this.address = `http://${this.hosts[0]}/${this.token}/`
    this.ticketAddress = `http://${this.hosts[0]}/${this.ticket}/`
  }

  /** The path after the token, if the request may have it. */
  admit(request: IncomingMessage): string | undefined {
    return this.pathAfter(this.token, request)
  }

  /** A browser always names the origin of a socket, so one without is refused. */
  admitsSocket(request: IncomingMessage): boolean {
    return this.admit(request) === 'socket' && request.headers.origin !== undefined
  }

  redeemsTicket(request: IncomingMessage): boolean {
    if (this.ticket === undefined || this.pathAfter(this.ticket, request) === undefined) return false
    this.ticket = undefined
    return true
  }

  private pathAfter(secret: string, { method, url = '', headers }: IncomingMessage): string | undefined {
    const { host = '', origin = `http://${host}` } = headers
    if (method !== 'GET' || !this.hosts.includes(host) || origin !== `http://${host}`) return undefined
    const wanted = Buffer.from(`/${secret}/`)
    const given = Buffer.from(url).subarray(0, wanted.length)
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted)) return undefined
    return url.slice(wanted.length).split('?')[0]
  }
}

function newSecret(): string {
  return randomBytes(SECRET_BYTES).toString('hex')
}

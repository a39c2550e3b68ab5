import { timingSafeEqual } from 'node:crypto'
import type { IncomingMessage } from 'node:http'

/** An answer other than success, in words for the user. */
export class Refusal extends Error {
  readonly status: number

  constructor(status: number, message: string) {
    super(message)
    this.status = status
  }
}

/** Any port, since a tunnel may end at another one than the server's. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d{1,5})?$/

/** Lets in only the page that was given the token, and returns its address after the token. */
export function admit(
  request: IncomingMessage,
  token: string,
): { route: string; query: URLSearchParams } {
  const { host = '', origin, upgrade } = request.headers
  // A site can make its own name resolve to this machine, but the browser still sends that name.
  if (!LOOPBACK_HOST.test(host)) throw new Refusal(403, 'Use 127.0.0.1 or localhost as the host.')
  // Browsers leave the origin out of plain reads, and of nothing else.
  const plainRead = request.method === 'GET' && upgrade === undefined
  if (origin === undefined ? !plainRead : origin !== `http://${host}`) {
    throw new Refusal(403, 'Only the page of Octopus itself may use this server.')
  }
  const [, given = '', route, query] = /^\/([^/?]*)\/([^?]*)\??(.*)$/.exec(request.url ?? '') ?? []
  const [found, expected] = [Buffer.from(given), Buffer.from(token)]
  if (found.length !== expected.length || !timingSafeEqual(found, expected)) {
    throw new Refusal(403, 'Use the whole address that `octopus serve` printed.')
  }
  return { route, query: new URLSearchParams(query) }
}

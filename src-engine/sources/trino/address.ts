import { userInfo } from 'node:os'
import { OctopusError } from '../../runtime/errors.ts'

export interface Server {
  /** Such as `trinos://host:443`. Two servers are the same if these are. */
  readonly name: string
  /** Where its requests go. */
  readonly origin: string
  readonly user: string
}

export interface Address {
  readonly server: Server
  /** The catalog, the schema and the table, as far as they are given. */
  readonly path: readonly string[]
}

export const ADDRESS_FORM = 'trino://USER@HOST:PORT/CATALOG/SCHEMA/TABLE'

/** Its errors never repeat the text, which may hold a password. */
export function parseAddress(text: string): Address {
  try {
    const url = new URL(text)
    const isSecure = url.protocol === 'trinos:'
    if (url.password) {
      refuse('may not hold a password. Put that in the environment variable TRINO_PASSWORD')
    }
    const path = url.pathname.replace(/^\/|\/$/g, '')
    const parts = path === '' ? [] : path.split('/').map(decodeURIComponent)
    const hasExtras = url.search || url.hash || parts.length > 3 || /@/.test(url.pathname)
    if (!(isSecure || url.protocol === 'trino:') || hasExtras || parts.includes('')) refuse()
    const port = url.port || (isSecure ? '443' : '8080')
    // Only for these schemes does a URL bring a host's many spellings to one.
    const { origin, hostname } = new URL(`http${isSecure ? 's' : ''}://${url.hostname}:${port}`)
    const user = decodeURIComponent(url.username) || userInfo().username
    if (!url.hostname) refuse()
    if (!/^[ -~]+$/.test(user)) refuse("must give the user's name in printable ASCII")
    return { server: { name: `${url.protocol}//${hostname}:${port}`, origin, user }, path: parts }
  } catch (error) {
    if (error instanceof OctopusError) throw error
    return refuse()
  }
}

export function formatAddress({ server, path }: Address): string {
  const start = server.name.replace('//', `//${encodeURIComponent(server.user)}@`)
  return [start, ...path.map(encodeURIComponent)].join('/')
}

/** Whether nobody on the way can read what is sent. */
export function isPrivate({ origin }: Server): boolean {
  const { protocol, hostname } = new URL(origin)
  return protocol === 'https:' || /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
}

function refuse(fault = `must be like ${ADDRESS_FORM}, or trinos:// for TLS`): never {
  throw new OctopusError('argument', `A Trino address ${fault}.`)
}

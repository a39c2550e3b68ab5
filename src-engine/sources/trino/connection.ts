import { setTimeout } from 'node:timers/promises'
import { OctopusError } from '../../runtime/errors.ts'
import { accessFromEnvironment, type Secret, type TrinoAccess } from './access.ts'
import { isPrivate, type Server } from './address.ts'

/** In milliseconds. */
export interface Patience {
  /** The first wait before a request is repeated. It doubles. */
  readonly pause: number
  /** For one reply, and for a request that keeps failing. The server answers within a second. */
  readonly reply: number
  /** For a running query that does no work, as when its worker is gone. */
  readonly stall: number
}

const LONGEST_PAUSE = 2000
const BUSY = new Set([429, 502, 503, 504])

interface Reply {
  readonly status: number
  readonly body: string
  readonly retryAfter: number
}

/** Requests to one server. Nothing that it is told sends one elsewhere. */
export class Connection {
  readonly server: Server
  readonly patience: Patience
  readonly #access: TrinoAccess
  #secret: Secret | undefined

  static async open(server: Server, access = accessFromEnvironment(), patience?: Patience) {
    await access.allow?.(server)
    const stall = 1000 * (Number(process.env.OCTOPUS_TRINO_STALL_SECONDS) || 120)
    return new Connection(server, access, patience ?? { pause: 50, reply: 30_000, stall })
  }

  private constructor(server: Server, access: TrinoAccess, patience: Patience) {
    this.server = server
    this.#access = access
    this.patience = patience
  }

  /** The reply's JSON. With `sql` it is a POST, and else a GET, which is safe to repeat. */
  async request(path: string, signal: AbortSignal, sql?: string): Promise<unknown> {
    const method = sql === undefined ? 'GET' : 'POST'
    let [pause, waited] = [this.patience.pause, 0]
    for (;;) {
      const started = Date.now()
      const secret = this.#secret
      const reply = await this.#send(method, path, signal, sql).catch((error: unknown) => {
        signal.throwIfAborted()
        const failure = this.error(`cannot be reached: ${causeOf(error)}.`)
        if (method === 'POST') throw failure
        return failure
      })
      if (!(reply instanceof Error)) {
        if (reply.status === 401) {
          if (this.#secret === secret) await this.#signIn()
          continue
        }
        // A proxy may cut a reply short and still call it whole.
        const page = reply.status === 200 ? parsed(reply.body) : undefined
        if (page) return page
        const mayPass = BUSY.has(reply.status) || (reply.status === 200 && method === 'GET')
        if (!mayPass) throw this.#refusal(reply)
      }
      const wait = Math.max(pause, reply instanceof Error ? 0 : reply.retryAfter)
      waited += Date.now() - started + wait
      if (waited > this.patience.reply) throw reply instanceof Error ? reply : this.#refusal(reply)
      await setTimeout(wait, undefined, { signal })
      pause = Math.min(2 * pause, LONGEST_PAUSE)
    }
  }

  /** Ends a query. If that fails, the server ends it once nobody has asked for it for a while. */
  async abandon(path: string): Promise<void> {
    const signal = AbortSignal.timeout(LONGEST_PAUSE)
    for (let tries = 0; tries < 3; tries++) {
      const reply = await this.#send('DELETE', path, signal).catch(() => undefined)
      if (reply && !BUSY.has(reply.status)) return
    }
  }

  /** What the server said may repeat what it was sent. */
  error(fault: string): OctopusError {
    return new OctopusError('file', `Trino at ${this.server.name} ${this.#scrubbed(fault)}`)
  }

  #scrubbed(text: string): string {
    if (!this.#secret) return text
    const spellings = [this.#authorization()!.split(' ')[1], ...Object.values(this.#secret)]
    return spellings.reduce((rest, each) => (each ? rest.replaceAll(each, '***') : rest), text)
  }

  #authorization(): string | undefined {
    const secret = this.#secret
    if (!secret) return undefined
    if ('token' in secret) return `Bearer ${secret.token}`
    return `Basic ${Buffer.from(`${this.server.user}:${secret.password}`).toString('base64')}`
  }

  async #signIn(): Promise<void> {
    const { server } = this
    if (!isPrivate(server)) {
      throw this.error('wants a password or token, which is sent only over TLS. Use trinos://.')
    }
    const refused = this.#secret
    const secret = await this.#access.secretFor(server, refused)
    if (secret && 'token' in secret && !/^[!-~]+$/.test(secret.token)) {
      throw this.error('wants a token, and this one has characters that none can have.')
    }
    if (secret && JSON.stringify(secret) !== JSON.stringify(refused)) this.#secret = secret
    else if (refused) {
      throw this.error(`refused the ${Object.keys(refused)[0]} for ${JSON.stringify(server.user)}.`)
    } else {
      throw this.error(
        'wants a password or token. Set TRINO_PASSWORD or TRINO_TOKEN. If only a recipe names ' +
          `the server, also set TRINO_SERVER=${server.name}.`,
      )
    }
  }

  async #send(method: string, path: string, signal: AbortSignal, body?: string): Promise<Reply> {
    const authorization = this.#authorization()
    const headers = {
      'X-Trino-User': this.server.user,
      'X-Trino-Source': 'octopus',
      'X-Trino-Time-Zone': 'UTC',
      // Without it the server describes every timestamp as one of milliseconds.
      'X-Trino-Client-Capabilities': 'PARAMETRIC_DATETIME',
      ...(authorization && { Authorization: authorization }),
    }
    const stop = new AbortController()
    const abort = (): void => stop.abort(signal.reason)
    const late = (): void => stop.abort(new Error('it does not answer'))
    const timer = globalThis.setTimeout(late, this.patience.reply)
    signal.throwIfAborted()
    signal.addEventListener('abort', abort)
    try {
      const init = { method, headers, body, redirect: 'manual', signal: stop.signal } as const
      const response = await fetch(this.server.origin + path, init)
      const retryAfter = 1000 * (Number(response.headers.get('Retry-After')) || 0)
      return { status: response.status, body: await response.text(), retryAfter }
    } finally {
      clearTimeout(timer)
      signal.removeEventListener('abort', abort)
    }
  }

  #refusal({ status, body }: Reply): OctopusError {
    if (status === 200) return this.error('gave a reply that is not of its protocol.')
    if (status >= 300 && status < 400) {
      return this.error('sends its clients elsewhere, which is not followed. Name that server.')
    }
    const said = /^\s*</.test(body) ? '' : this.#scrubbed(body).trim().slice(0, 300)
    return this.error(`answered with the status ${status}. ${said}`.trim())
  }
}

function parsed(body: string): object | undefined {
  try {
    const page: unknown = JSON.parse(body)
    return page instanceof Object && 'id' in page ? page : undefined
  } catch {
    return undefined
  }
}

function causeOf(error: unknown): string {
  const { cause = error } = error as { cause?: unknown }
  const { code = '', message } = cause as NodeJS.ErrnoException
  if (code === 'ECONNREFUSED') return 'the connection was refused. Check the host and the port'
  if (code === 'ENOTFOUND') return 'there is no such host'
  if (/^ERR_SSL|EPROTO/.test(code)) return 'it does not speak TLS on that port'
  if (/CERT|SIGNATURE/.test(code)) {
    return `its certificate is not trusted (${message}). NODE_EXTRA_CA_CERTS names others to trust`
  }
  return message || code
}

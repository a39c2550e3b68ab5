import { z } from 'zod'
import { LIMITS } from '../../src-engine/io/limits.ts'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { toFailure } from '../../src-engine/queries/failure.ts'
import { firstProblem } from '../../src-engine/steps/recipe/stored-format.ts'
import type { Reply } from '../protocol/bridge.ts'
import type { HostMessage } from '../protocol/messages.ts'
import { requests, type RequestName } from '../protocol/requests.ts'
import { id } from '../protocol/schemas.ts'
import type { Call } from './handlers/call.ts'
import { handlers } from './handlers/index.ts'
import type { Host } from './host.ts'
import { openPaths } from './open-paths.ts'
import type { Platform } from './platform.ts'

const envelope = z.object({ callId: id })
const requestMessage = envelope.extend({ name: id, input: z.unknown(), taskId: id.optional() })
const dropMessage = envelope.extend({
  dropped: z.array(z.string().min(1).max(32_768)).max(LIMITS.files),
})

/** One page's use of the host. Nothing that the page sends is trusted. */
export class Connection {
  readonly #host: Host
  readonly #platform: Platform
  readonly #send: (message: HostMessage) => void
  readonly #stopListening: () => void
  /** The task id of each request that is running. */
  readonly #running = new Map<AbortController, string | undefined>()
  #closed = false

  constructor(host: Host, platform: Platform, send: (message: HostMessage) => void) {
    this.#host = host
    this.#platform = platform
    this.#send = (message) => this.#closed || send(message)
    this.#stopListening = host.listen({
      onState: (state) => this.#send({ event: 'state', payload: state }),
      onProgress: (tabId, share) => this.#sendProgress(tabId, share),
    })
  }

  /** Never rejects. A message without a call id is dropped, since it cannot be answered. */
  async receive(message: unknown): Promise<void> {
    const callId = envelope.safeParse(message).data?.callId
    if (callId === undefined || this.#closed) return
    let reply: Reply<unknown>
    try {
      reply = { ok: true, value: await this.#answer(message as object) }
    } catch (error) {
      reply = { ok: false, error: toFailure(error) }
      if (reply.error.code === 'internal') console.error(error)
    }
    this.#host.announce()
    this.#send({ callId, reply })
  }

  /** Cancels the page's requests. Its tabs stay. */
  close(): void {
    this.#closed = true
    this.#stopListening()
    for (const controller of this.#running.keys()) controller.abort()
  }

  async #answer(message: object): Promise<unknown> {
    const [host, platform] = [this.#host, this.#platform]
    if ('dropped' in message) {
      const paths = check(dropMessage, message, 'drop').dropped.map((at) =>
        platform.droppedPath(at),
      )
      return openPaths(host, platform, paths)
    }
    const { name, input, taskId } = check(requestMessage, message, 'request')
    if (!Object.hasOwn(requests, name)) {
      throw new OctopusError('argument', `There is no request called ${name}.`)
    }
    const checked = check<unknown>(requests[name as RequestName].schema, input, `${name} request`)
    const controller = new AbortController()
    const onProgress = (share: number): void => this.#sendProgress(taskId, share)
    const call: Call = {
      host,
      platform,
      workspace: host.workspace,
      control: { signal: controller.signal, onProgress },
      cancelRequest: (wanted) => {
        for (const [other, otherId] of this.#running) if (otherId === wanted) other.abort()
      },
    }
    this.#running.set(controller, taskId)
    try {
      return await handlers[name as RequestName](checked as never, call)
    } finally {
      this.#running.delete(controller)
    }
  }

  #sendProgress(taskId: string | undefined, share: number): void {
    if (taskId !== undefined) this.#send({ event: 'progress', payload: { taskId, share } })
  }
}

function check<Output>(schema: z.ZodType<Output>, value: unknown, what: string): Output {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  throw new OctopusError('argument', `The ${what} is not valid: ${firstProblem(result.error)}.`)
}

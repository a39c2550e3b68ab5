import type { Execution } from '../../runtime/execution.ts'
import { CancelledError } from '../../threads/cancel-flag.ts'
import type { Connection } from './connection.ts'

/** A type as the server describes it. */
export interface Signature {
  readonly rawType: string
  readonly arguments: readonly { readonly value: unknown }[]
}

export interface Field {
  readonly name: string
  readonly typeSignature: Signature
}

/** As JSON gives it, which rounds a BIGINT beyond 2^53. So no query of ours selects one. */
export type Row = readonly unknown[]

export interface Page {
  readonly columns?: readonly Field[]
  readonly data?: readonly Row[]
}

interface Reply extends Page {
  readonly nextUri?: string
  readonly error?: { readonly message?: string; readonly errorName?: string }
  readonly stats?: Readonly<Record<string, unknown>>
}

/** An error that the query itself met. */
export interface QueryFailure {
  readonly failure: NonNullable<Reply['error']>
}

const CANCEL_CHECK_MILLISECONDS = 25
const SIGNS_OF_WORK = [
  'state',
  'completedSplits',
  'processedRows',
  'processedBytes',
  'cpuTimeMillis',
]
const LOST_WORKER = /REMOTE_|TOO_MANY_REQUESTS_FAILED|PAGE_TRANSPORT|NO_NODES/

/**
 * The pages of a query. It can still fail after any of them, so they count only once the loop has
 * ended. Leaving the loop, a cancel and any failure end the query on the server.
 */
export async function* pagesOf(
  connection: Connection,
  sql: string,
  { cancel, onProgress }: Pick<Execution, 'cancel' | 'onProgress'>,
): AsyncGenerator<Page> {
  cancel?.throwIfCancelled()
  const stop = new AbortController()
  const check = (): unknown => cancel?.cancelled && stop.abort(new CancelledError())
  const timer = cancel && setInterval(check, CANCEL_CHECK_MILLISECONDS).unref()
  const watch = stallWatch(connection)
  let next: string | undefined
  let shown = 0
  try {
    let reply = (await connection.request('/v1/statement', stop.signal, sql)) as Reply
    for (;;) {
      next = reply.nextUri === undefined ? undefined : pathOf(reply.nextUri, connection)
      if (reply.error) throw failureOf(reply.error, connection)
      const share = Number(reply.stats?.completedSplits) / Number(reply.stats?.totalSplits)
      if (share > shown && reply.stats?.scheduled !== false)
        onProgress?.((shown = Math.min(1, share)))
      if (reply.data && !Array.isArray(reply.data))
        throw connection.error('sent rows in an unknown form.')
      if (reply.columns || reply.data) yield reply
      cancel?.throwIfCancelled()
      if (next === undefined) return
      watch(reply)
      reply = (await connection.request(next, stop.signal)) as Reply
    }
  } catch (error) {
    cancel?.throwIfCancelled()
    throw error
  } finally {
    clearInterval(timer)
    if (next !== undefined) await connection.abandon(next)
  }
}

/** The whole of a small result. */
export async function answerOf(
  connection: Connection,
  sql: string,
  execution: Pick<Execution, 'cancel'>,
): Promise<Required<Page>> {
  const pages: Page[] = []
  for await (const page of pagesOf(connection, sql, { cancel: execution.cancel })) pages.push(page)
  return { columns: pages.at(0)?.columns ?? [], data: pages.flatMap(({ data }) => data ?? []) }
}

/** Behind a proxy a server gives its own address, and a false one could give anyone's. */
function pathOf(uri: string, connection: Connection): string {
  const path = /^https?:\/\/[^/?#]*(\/[^#]*)/i.exec(uri)?.[1]
  if (path === undefined) throw connection.error('gave a reply that is not of its protocol.')
  return path
}

function failureOf(failure: QueryFailure['failure'], connection: Connection): Error {
  const { message = 'It gave no reason.', errorName = '' } = failure
  const fault = LOST_WORKER.test(errorName) ? 'lost a worker' : 'could not run the query'
  const isTooOld = errorName === 'SYNTAX_ERROR' && message.startsWith('line 3:')
  const advice = isTooOld ? ' This step needs Trino 431 or later.' : ''
  const error = connection.error(`${fault}: ${message.replace(/^line \d+:\d+: /, '')}${advice}`)
  return Object.defineProperty(error, 'failure', { value: failure })
}

/** A query whose workers are gone may stay as it is for ever, with no error. */
function stallWatch(connection: Connection): (reply: Reply) => void {
  const { stall } = connection.patience
  let [last, since] = ['', Date.now()]
  return ({ stats = {}, data }) => {
    const now = JSON.stringify(SIGNS_OF_WORK.map((sign) => stats[sign]))
    if (now !== last || data?.length || stats.state === 'QUEUED') [last, since] = [now, Date.now()]
    if (Date.now() - since <= stall) return
    throw connection.error(
      `has done no work on the query for ${stall / 1000} seconds, and may have lost its workers. ` +
        'OCTOPUS_TRINO_STALL_SECONDS sets how long to wait.',
    )
  }
}

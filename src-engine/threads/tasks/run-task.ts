// The side of a task that calls its function: on a worker, or in the fallback on the caller.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import type { TransferListItem } from 'node:worker_threads'
import { toPortableError, type PortableError } from '../messages.ts'
import { mapPart, type PartTask } from './map-part.ts'

export interface TaskContext {
  /** Moves these buffers of the result to the caller, where they would be copied. */
  transfer(...buffers: TransferListItem[]): void
}

export interface TaskRequest {
  /** The text of the function. */
  readonly source: string
  readonly data: unknown
  /** Present if this is a part of a `map`. */
  readonly part?: PartTask
}

export type TaskReply = { readonly value: unknown } | { readonly error: PortableError }

export type AnyFunction = (...parameters: unknown[]) => unknown

const compiled = new Map<string, AnyFunction>()
const MOST_COMPILED = 1000

/** Calls `send` with the outcome, and again with the error if that could not be sent. */
export async function runTask(
  { source, data, part }: TaskRequest,
  send: (reply: TaskReply, transfer: TransferListItem[]) => void,
): Promise<void> {
  const moved: TransferListItem[] = []
  const context: TaskContext = { transfer: (...buffers) => void moved.push(...buffers) }
  try {
    if (compiled.size > MOST_COMPILED) compiled.clear()
    if (!compiled.has(source)) compiled.set(source, compile(source))
    const action = compiled.get(source)!
    send({ value: await (part ? mapPart(action, part, data) : action(data, context)) }, moved)
  } catch (error) {
    send({ error: toPortableError(error) }, [])
  }
}

export function sourceOf(action: unknown): string {
  if (typeof action !== 'function')
    throw new TypeError(`Expected a function, not ${typeof action}.`)
  const source = Function.prototype.toString.call(action)
  if (source.endsWith('{ [native code] }')) {
    throw new TypeError(
      'A built-in or bound function cannot be sent. Call it from one of your own.',
    )
  }
  return source
}

function compile(source: string): AnyFunction {
  const require = createRequire(join(process.cwd(), 'task.js'))
  const evaluate = (expression: string): AnyFunction =>
    // oxlint-disable-next-line no-new-func -- The text is that of a function of the calling program.
    new Function('require', `'use strict'; return ${expression}`)(require)
  try {
    return evaluate(`(${source})`)
  } catch {
    // A method's text is an expression only inside an object.
    return evaluate(`Object.values({ ${source} })[0]`)
  }
}

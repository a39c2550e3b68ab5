import type { PortableError } from '../messages.ts'
import { pack, unpack } from './packed.ts'

/** The field that tells the store's messages from a program's own, and names their store. */
export const TAG = 'octopusStore'

export type Operation =
  | 'set'
  | 'get'
  | 'remove'
  | 'delete'
  | 'listKeys'
  | 'getLock'
  | 'releaseLock'
  | 'listen'
  | 'unlisten'
  | 'setLRU'
  | 'getLRU'
  | 'removeLRU'

export interface RemoteRequest {
  readonly [TAG]: string
  readonly id: number
  readonly operation: Operation
  readonly parameters: Sealed
}

/** An answer, or with `change`, a new value for the `listen` request of this id. */
export interface RemoteReply {
  readonly [TAG]: string
  readonly id: number
  readonly value?: Sealed
  readonly error?: PortableError
  readonly change?: true
}

/** Any value that a store can hold, in a form that survives a channel which only carries JSON. */
export type Sealed = string | { readonly base64: string }

export function seal(value: unknown): Sealed {
  const packed = pack(value)
  return typeof packed === 'string' ? packed : { base64: packed.toString('base64') }
}

export function unseal(sealed: Sealed): unknown {
  return unpack(typeof sealed === 'string' ? sealed : Buffer.from(sealed.base64, 'base64'))
}

export function isFor(store: string, message: unknown): boolean {
  return (message as Partial<RemoteRequest> | null)?.[TAG] === store
}

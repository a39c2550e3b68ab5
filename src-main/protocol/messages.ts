// What travels between a bridge and the host, over any channel that keeps its order.
import type { Reply } from './bridge.ts'
import type { EventName } from './events.ts'

export interface RequestMessage {
  readonly callId: string
  readonly name: string
  readonly input: unknown
  readonly taskId?: string
}

/** Sent by the bridge alone, which vouches that the user dropped these files. */
export interface DropMessage {
  readonly callId: string
  /** Paths in the desktop app, and the ids of uploads in a browser. */
  readonly dropped: readonly string[]
}

export type ClientMessage = RequestMessage | DropMessage

export type HostMessage =
  | { readonly callId: string; readonly reply: Reply<unknown> }
  | { readonly event: EventName; readonly payload: unknown }

/** The IPC channels of the desktop app. */
export const CHANNEL = 'octopus'
export const CLIPBOARD_CHANNEL = 'octopus-clipboard'
export const MAX_CLIPBOARD_CHARACTERS = 2 ** 25

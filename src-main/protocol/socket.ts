// What the browser form adds to the protocol: JSON as its wire format, and files in place of dialogs.
import type { ClientMessage, HostMessage } from './messages.ts'

export type PageMessage =
  | ClientMessage
  /** The answer to a `pick`, as the ids of uploads. */
  | { readonly pickId: string; readonly picked: readonly string[] }

export type ServerMessage =
  | HostMessage
  /** Asks the user for files. */
  | {
      readonly pickId: string
      readonly accept: string
      readonly multiple: boolean
      readonly webkitdirectory?: boolean
    }
  /** An address, from the page's own, that can be fetched once. */
  | { readonly download: string }

export const MAX_MESSAGE_BYTES = 2 ** 23

const INFINITE = '$infinite'

/** JSON, but infinite numbers survive. */
export function encode(message: PageMessage | ServerMessage): string {
  return JSON.stringify(message, (_, value) =>
    value === Infinity || value === -Infinity ? { [INFINITE]: Math.sign(value) } : value,
  )
}

export function decode(text: string): unknown {
  if (!text.includes(INFINITE)) return JSON.parse(text)
  return JSON.parse(text, (_, value) =>
    typeof value?.[INFINITE] === 'number' ? value[INFINITE] * Infinity : value,
  )
}

import type { Bridge, Reply } from '../protocol/bridge.ts'
import type { ClientMessage, HostMessage } from '../protocol/messages.ts'
import type { Opened } from '../protocol/requests.ts'

/** The page's half of the protocol, over any channel that keeps its order. */
export function createClient(send: (message: ClientMessage) => void) {
  // A reply to the page as it was before a reload must match no call of this one.
  const prefix = Math.random().toString(36).slice(2)
  const waiting = new Map<string, (reply: Reply<never>) => void>()
  const listeners = new Set<{ readonly name: string; readonly listener: (event: never) => void }>()
  let calls = 0

  function call<Result>(make: (callId: string) => ClientMessage): Promise<Reply<Result>> {
    return new Promise((resolve) => {
      const callId = `${prefix}-${calls++}`
      waiting.set(callId, resolve)
      send(make(callId))
    })
  }

  const calling: Pick<Bridge<never>, 'request' | 'on'> = {
    request: (name, input, taskId) => call((callId) => ({ callId, name, input, taskId })),
    on(name, listener) {
      const entry = { name, listener }
      listeners.add(entry)
      return () => void listeners.delete(entry)
    },
  }

  return {
    /** The part of the bridge that is the same everywhere. */
    calling,

    drop: (dropped: readonly string[]) => call<Opened>((callId) => ({ callId, dropped })),

    receive(message: HostMessage): void {
      if ('event' in message) {
        for (const { name, listener } of listeners) {
          if (name === message.event) listener(message.payload as never)
        }
      } else {
        waiting.get(message.callId)?.(message.reply as Reply<never>)
        waiting.delete(message.callId)
      }
    },

    /** Fails every call that has no reply yet. */
    failAll(message: string): void {
      for (const resolve of waiting.values())
        resolve({ ok: false, error: { code: 'file', message } })
      waiting.clear()
    },
  }
}

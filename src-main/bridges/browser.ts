// The browser form's `window.octopus`. Addresses are relative, since the page's own holds the token.
import type { Bridge, Reply } from '../protocol/bridge.ts'
import type { Opened } from '../protocol/requests.ts'
import {
  decode,
  encode,
  MAX_MESSAGE_BYTES,
  type PageMessage,
  type ServerMessage,
} from '../protocol/socket.ts'
import { download, pickFiles, uploadAll, withFolders } from './browser-files.ts'
import { createClient } from './client.ts'

const client = createClient(send)
let connecting: Promise<WebSocket> | undefined

/** Connects when first needed, and again after a break. */
function connect(): Promise<WebSocket> {
  return (connecting ??= new Promise((resolve) => {
    const socket = new WebSocket(new URL('socket', location.href).href.replace(/^http/, 'ws'))
    socket.onopen = () => resolve(socket)
    socket.onmessage = ({ data }) => receive(decode(data) as ServerMessage)
    socket.onclose = () => {
      connecting = undefined
      client.failAll('The connection was lost. Check that `octopus serve` is still running.')
    }
  }))
}

function send(message: PageMessage): void {
  const text = encode(message)
  if ('callId' in message && new Blob([text]).size > MAX_MESSAGE_BYTES) {
    const error = {
      code: 'limit',
      message: 'That request is larger than the 8 MB allowed.',
    } as const
    client.receive({ callId: message.callId, reply: { ok: false, error } })
  } else {
    void connect().then((socket) => socket.send(text))
  }
}

function receive(message: ServerMessage): void {
  if ('download' in message) download(message.download)
  else if ('pickId' in message) void answerPick(message)
  else client.receive(message)
}

/** A failed upload rejects, which the page shows like any other unhandled failure. */
async function answerPick({
  pickId,
  ...what
}: Extract<ServerMessage, { pickId: string }>): Promise<void> {
  let picked: string[] = []
  try {
    picked = await uploadAll(await pickFiles(what))
  } finally {
    send({ pickId, picked })
  }
}

const bridge: Bridge<File> = {
  ...client.calling,
  host: 'browser',
  openDropped: (files) =>
    withFolders(files)
      .then(uploadAll)
      .then(client.drop, ({ message }: Error): Reply<Opened> => ({
        ok: false,
        error: { code: 'file', message },
      })),
  writeClipboard: (text) => navigator.clipboard.writeText(text),
}

Object.assign(window, { octopus: bridge })

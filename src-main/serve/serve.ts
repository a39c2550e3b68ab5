import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { WebSocketServer } from 'ws'
import { OctopusError } from '../../src-engine/runtime/errors.ts'
import { formatAddress, parseAddress } from '../../src-engine/sources/trino/address.ts'
import { isAddress } from '../../src-engine/steps/recipe/address.ts'
import { Host } from '../host/host.ts'
import { openPaths } from '../host/open-paths.ts'
import { readPageFile, securityHeaders } from '../host/page-files.ts'
import { MAX_MESSAGE_BYTES } from '../protocol/socket.ts'
import { admit, Refusal } from './guard.ts'
import { recipeAccess, servePage } from './page-socket.ts'
import { Transfers } from './transfers.ts'

export interface ServeOptions {
  /** By default any that is free. */
  readonly port?: number
  /** The built renderer. */
  readonly pageFolder: string
}

export interface Serving {
  /** Whoever has this can use the app. */
  readonly url: string
  /** Stops, and removes every file that was uploaded or written. */
  close(): Promise<void>
}

const LOOPBACK = '127.0.0.1'
const HEADERS = { ...securityHeaders("'self'"), 'Cache-Control': 'no-store' }

/** Starts the browser form. It keeps nothing between runs, and reads no settings of the desktop app. */
export async function serve(
  files: readonly string[],
  { port = 0, pageFolder }: ServeOptions,
): Promise<Serving> {
  const token = randomBytes(24).toString('base64url')
  const paths = files.map((file) =>
    isAddress(file) ? formatAddress(parseAddress(file)) : resolve(file),
  )
  const folder = await mkdtemp(join(tmpdir(), 'octopus-serve-'))
  const transfers = new Transfers(
    folder,
    paths.filter((path) => !isAddress(path)),
  )
  const host = await Host.start(folder)
  host.workspace.servers.name(paths.filter(isAddress), { only: true })

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { route, query } = admit(request, token)
    if (request.method === 'PUT' && route === 'upload') {
      const place = { group: query.get('group') ?? undefined, folders: query.getAll('folder') }
      return sendText(
        response,
        200,
        await transfers.receive(request, query.get('name') ?? '', place),
      )
    }
    if (request.method !== 'GET') throw new Refusal(405, 'That method is not served.')
    const download = /^download\/(.*)/.exec(route)
    if (download) return transfers.send(download[1], response)
    const file = await readPageFile(pageFolder, route)
    if (!file) throw new Refusal(404, 'There is no such page.')
    const body = file.type.startsWith('text/html') ? withBridge(String(file.body)) : file.body
    response.writeHead(200, { 'Content-Type': file.type }).end(body)
  }

  // An upload through a tunnel may take any time.
  const server = createServer(
    { requestTimeout: 0, headersTimeout: 60_000 },
    (request, response) => {
      for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value)
      answer(request, response).catch((error: Error) => {
        if (response.headersSent) return void response.destroy()
        // Closing spares reading a body that was refused.
        response.setHeader('Connection', 'close')
        sendText(response, error instanceof Refusal ? error.status : 500, error.message)
      })
    },
  )
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES })
  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy())
    try {
      if (admit(request, token).route !== 'socket')
        throw new Refusal(403, 'There is no such socket.')
      sockets.handleUpgrade(request, socket, head, (page) => servePage(page, host, transfers))
    } catch {
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy())
    }
  })

  async function close(): Promise<void> {
    for (const page of sockets.clients) page.terminate()
    server.close().closeAllConnections()
    await host.close()
    await rm(folder, { recursive: true, force: true, maxRetries: 3 })
  }

  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    await close()
    const { code, message } = error as NodeJS.ErrnoException
    const cause = code === 'EADDRINUSE' ? 'it is in use' : message
    throw new OctopusError('file', `Cannot listen on port ${port}: ${cause}. Choose another one.`)
  }
  await openPaths(host, recipeAccess(transfers), paths)
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`, close }
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(text)
}

/** The bridge takes the place of the desktop app's preload script. */
function withBridge(html: string): string {
  return html.replace('<script', '<script src="bridge.js"></script>\n<script')
}

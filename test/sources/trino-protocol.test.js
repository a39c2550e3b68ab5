import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { runRecipe } from '../../src-engine/sources/run-recipe.ts'
import { formatAddress, isPrivate, parseAddress } from '../../src-engine/sources/trino/address.ts'
import { Connection } from '../../src-engine/sources/trino/connection.ts'
import { answerOf, pagesOf } from '../../src-engine/sources/trino/query.ts'
import { CancelFlag } from '../../src-engine/threads/cancel-flag.ts'
import { scratchFolder } from '../support/scratch-folder.js'
import { executions } from '../support/tables.js'

const scratch = scratchFolder()
const PATIENCE = { pause: 1, reply: 60_000, stall: 60_000 }
afterEach(() => vi.unstubAllEnvs())

/** Gives the replies in turn, and then the last for ever. A reply is a page, a status or a function. */
async function mock(...replies) {
  const seen = []
  const server = createServer((request, response) => {
    seen.push({ line: `${request.method} ${request.url}`, secret: request.headers.authorization })
    const reply =
      request.method === 'DELETE' ? 204 : replies.length > 1 ? replies.shift() : replies[0]
    if (typeof reply === 'function') reply(response, request)
    else if (typeof reply === 'number') response.writeHead(reply).end()
    else response.end(JSON.stringify({ id: 'q', ...reply }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  const { port } = server.address()
  const address = `trino://ann@127.0.0.1:${port}`
  const connect = (access, patience) =>
    Connection.open(parseAddress(address).server, access, { ...PATIENCE, ...patience })
  const ask = async (access, patience) =>
    (await answerOf(await connect(access, patience), 'SELECT 1', {})).data
  return {
    server,
    seen,
    address,
    origin: `http://127.0.0.1:${port}`,
    connect,
    ask,
    lines: () => seen.map(({ line }) => line),
  }
}

const next = (page) => `http://127.0.0.1:1/v1/statement/${page}`
const withPassword = (password) => ({ secretFor: () => ({ password }) })

test('a page is asked for again after a busy, dropped or cut reply', async () => {
  const faults = [
    502,
    503,
    504,
    429,
    (response) => response.destroy(),
    (response) => response.end('{"id":'),
  ]
  const { ask, lines } = await mock(503, { nextUri: next(1), data: [[1]] }, ...faults, {
    data: [[2]],
  })
  expect(await ask()).toEqual([[1], [2]])
  expect(lines()).toEqual([
    ...Array(2).fill('POST /v1/statement'),
    ...Array(7).fill('GET /v1/statement/1'),
  ])
})

test.each([
  [
    { error: { message: 'line 1:8: Division by zero' } },
    'could not run the query: Division by zero',
  ],
  [{ error: { errorName: 'REMOTE_TASK_ERROR', message: 'Gone' } }, 'lost a worker: Gone'],
  [500, 'status 500'],
  [{ nextUri: 'file:///x' }, 'not of its protocol'],
])('a failure after the first rows gives none of them: %j', async (last, message) => {
  const { ask } = await mock({ nextUri: next(1), data: [[1]] }, last)
  await expect(ask()).rejects.toThrow(message)
})

test('a server that is gone, stays busy or does no work is given up', async () => {
  const gone = await mock(200)
  await once(gone.server.close(), 'close')
  await expect(gone.ask()).rejects.toThrow('the connection was refused')
  const busy = await mock((response) => response.writeHead(429, { 'Retry-After': '600' }).end())
  await expect(busy.ask()).rejects.toThrow('status 429')
  const idle = await mock({ nextUri: next(1), stats: { state: 'RUNNING' } })
  await expect(idle.ask(undefined, { stall: 1 })).rejects.toThrow('may have lost its workers')
  expect(idle.lines().at(-1)).toBe('DELETE /v1/statement/1')
})

test('progress is passed on, and a cancel or a loop that is left ends the query', async () => {
  const cancel = new CancelFlag()
  const page = { nextUri: next(1), data: [[1]], stats: { completedSplits: 1, totalSplits: 4 } }
  const { connect, lines } = await mock(page, page, () => cancel.cancel())
  const onProgress = vi.fn()
  const left = pagesOf(await connect(), '', { onProgress })
  await left.next()
  await left.return()
  expect(onProgress.mock.calls).toEqual([[0.25]])
  await expect(answerOf(await connect(), '', { cancel })).rejects.toMatchObject({
    name: 'AbortError',
  })
  expect(lines().map((line) => line.split(' ')[0])).toEqual([
    'POST',
    'DELETE',
    'POST',
    'GET',
    'DELETE',
  ])
})

test('a secret goes only when asked for, and only to the server named', async () => {
  const elsewhere = await mock({})
  const moved = (response) => response.writeHead(307, { Location: elsewhere.origin }).end()
  const { ask, seen } = await mock(401, { nextUri: `${elsewhere.origin}//x/v1/a?b` }, moved)
  await expect(ask(withPassword('sésame'))).rejects.toThrow('is not followed')
  const basic = `Basic ${Buffer.from('ann:sésame').toString('base64')}`
  expect(seen.map(({ secret }) => secret)).toEqual([undefined, basic, basic, basic])
  expect(seen[2].line).toBe('GET //x/v1/a?b')
  expect(elsewhere.seen).toEqual([])
})

test('an error never holds a secret, and a refused one is asked for again', async () => {
  const echo = (response, { headers }) =>
    response.writeHead(400).end(`sesame ${headers.authorization}`)
  await expect((await mock(401, echo)).ask(withPassword('sesame'))).rejects.toThrow(
    /400\. \*\*\* Basic \*\*\*$/,
  )
  await expect((await mock(401)).ask({ secretFor: () => ({ token: 'se\nsame' }) })).rejects.toThrow(
    /^(?!.*same).*characters/s,
  )
  await expect((await mock(401)).ask(withPassword('sesame'))).rejects.toThrow(
    /refused the password for "ann"\.$/,
  )
  const secretFor = (_, refused) => ({ password: refused ? 'right' : 'wrong' })
  expect(await (await mock(401, 401, { data: [[1]] })).ask({ secretFor })).toEqual([[1]])
  for (const address of [
    'trino://ann:sesame@host/a/b/c',
    'trino://ann:se/same@host/a',
    'trino://ann:1#same@host',
  ]) {
    expect(() => parseAddress(address)).toThrow(/^(?!.*same)A Trino address/)
  }
})

test("a recipe's own server gets no secret from the environment, and a host can refuse it", async () => {
  const { address, seen } = await mock(401)
  const recipe = scratch('r.octopus')
  writeFileSync(
    recipe,
    JSON.stringify({ format: 'octopus-recipe', version: 2, file: `${address}/a/b/c`, steps: [] }),
  )
  const run = (more) => runRecipe(recipe, { execution: executions[0], ...more })
  const allow = () => Promise.reject(new Error('Not this one'))
  await expect(run({ trino: { allow } })).rejects.toThrow('Not this one')
  expect(seen).toEqual([])
  vi.stubEnv('TRINO_TOKEN', 'abc')
  await expect(run()).rejects.toThrow('also set TRINO_SERVER')
  expect(seen.map(({ secret }) => secret)).toEqual([undefined])
  await expect(run({ input: `${address}/a/b/d` })).rejects.toThrow('refused the token')
  vi.stubEnv('TRINO_SERVER', address)
  await expect(run()).rejects.toThrow('refused the token')
})

test('only TLS and loopback are private, and no secret is asked for elsewhere', async () => {
  const privacy = (start) => isPrivate(parseAddress(start).server)
  expect(
    ['trinos://host', 'trino://LOCALHOST', 'trino://127.1', 'trino://[::1]:1'].map(privacy),
  ).not.toContain(false)
  expect(
    ['trino://host', 'trino://127.0.0.1.example', 'trino://localhost@host'].map(privacy),
  ).not.toContain(true)
  const fetch = vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response('', { status: 401 }))
  onTestFinished(() => fetch.mockRestore())
  const secretFor = vi.fn()
  const connection = await Connection.open(parseAddress('trino://host').server, { secretFor })
  await expect(answerOf(connection, '', {})).rejects.toThrow('sent only over TLS')
  expect(secretFor).not.toHaveBeenCalled()
})

test('an address keeps awkward names', () => {
  const address = parseAddress('trinos://a%40b@Host/c/s%2F1/t%20%22')
  expect(address.path).toEqual(['c', 's/1', 't "'])
  expect(formatAddress(address)).toBe('trinos://a%40b@host:443/c/s%2F1/t%20%22')
})

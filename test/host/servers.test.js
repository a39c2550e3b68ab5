// Which servers the app reaches, and where a password goes. The server here knows one small table.
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { folderWith, startHost } from './support.js'

const PASSWORD = 'hunter-2-hunter'
const SIGNED_IN = `Basic ${Buffer.from(`ann:${PASSWORD}`).toString('base64')}`

async function startServer() {
  const seen = []
  const server = createServer(async (request, response) => {
    const sql = await text(request)
    seen.push(request.headers.authorization)
    if (request.headers.authorization !== SIGNED_IN) return response.writeHead(401).end()
    const columns = [{ name: 'word', typeSignature: { rawType: 'varchar', arguments: [] } }]
    const data = sql.endsWith('LIMIT 0') ? [] : /count\(/i.test(sql) ? [[2]] : [['a'], ['b']]
    return response.end(JSON.stringify({ id: 'query', columns, data }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return { seen, address: `trino://ann@127.0.0.1:${server.address().port}/c/s/words` }
}

const recipeOf = (file) => JSON.stringify({ format: 'octopus-recipe', version: 2, file, steps: [] })

test('a recipe reaches a new server only with leave, and the password is kept nowhere', async () => {
  const { address, seen } = await startServer()
  vi.stubEnv('TRINO_PASSWORD', PASSWORD)
  onTestFinished(() => vi.unstubAllEnvs())
  const path = folderWith({ 'r.octopus': recipeOf(address) })
  let app = await startHost(path)
  const [{ id: tabId, error }] = await app.drop('r.octopus')
  expect(error.needs).toBe('consent')
  await app.host.close()
  app = await startHost(path)
  expect((await app.settled())[0].error.needs).toBe('consent')
  expect(seen).toEqual([])

  const connect = async (secret) => {
    await app.request('connectTab', { tabId, secret })
    return (await app.settled())[0]
  }
  expect((await connect()).error.needs).toBe('secret')
  expect(seen).toEqual([undefined])
  expect((await connect({ password: 'wrong' })).error).toMatchObject({
    needs: 'secret',
    message: expect.stringContaining('refused the password'),
  })
  expect((await connect()).error.message).toContain('wants a password')
  expect(seen.filter(Boolean)).toHaveLength(1)
  const { name, view } = await connect({ password: PASSWORD })
  expect([name, await app.rowsOf(view)]).toEqual(['c.s.words', [['a'], ['b']]])

  app.answers.push(path('data/saved.octopus'))
  await app.request('saveRecipe', { tabId })
  const shown = JSON.stringify([app.host.state, await app.request('getEngineStatus')])
  await app.host.close()
  const stored = readdirSync(path('data'))
    .filter((file) => file.includes('.'))
    .map((file) => readFileSync(path(`data/${file}`), 'utf8'))
  expect(stored.filter((content) => content.includes(address))).toHaveLength(2)
  expect([shown, ...stored].join()).not.toContain(PASSWORD)
  app = await startHost(path)
  expect((await app.settled())[0].error.needs).toBe('secret')
})

test('a recipe whose address holds a password opens no tab', async () => {
  const { address, seen } = await startServer()
  const app = await startHost(
    folderWith({ 'r.octopus': recipeOf(address.replace('ann', `ann:${PASSWORD}`)) }),
  )
  expect(await app.drop('r.octopus')).toEqual([])
  expect(app.host.state.notices[0].message).toContain('may not hold a password')
  expect([seen, JSON.stringify(app.host.state).includes(PASSWORD)]).toEqual([[], false])
})

test('a host that is held to its command line reaches no other server', async () => {
  const [named, other] = [await startServer(), await startServer()]
  vi.stubEnv('TRINO_PASSWORD', PASSWORD)
  onTestFinished(() => vi.unstubAllEnvs())
  const app = await startHost(folderWith({ 'r.octopus': recipeOf(other.address) }))
  app.host.workspace.servers.name([named.address], { only: true })
  const [tab] = await app.drop('r.octopus')
  const refusal = /only servers on its command line/
  expect(tab.error.message).toMatch(refusal)
  await expect(app.request('connectTab', { tabId: tab.id })).rejects.toThrow(refusal)
  await expect(app.request('openAddress', { address: other.address })).rejects.toThrow(refusal)
  await expect(app.request('browseServer', { address: other.address })).rejects.toThrow(refusal)
  await app.request('openAddress', { address: named.address })
  expect((await app.settled())[1].view.rowCount).toBe(2)
  expect(other.seen).toEqual([])
})

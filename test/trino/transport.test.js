import { once } from 'node:events'
import { createServer, request } from 'node:http'
import { inspect } from 'node:util'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { Octopus } from '../../src-engine/frame/octopus.ts'
import { addressOf, askTrino, USER } from '../support/trino/running.js'
import { cluster } from '../support/trino/tables.js'

afterEach(() => vi.unstubAllEnvs())
const secure = `trinos://${USER}@127.0.0.1:${cluster.securePort}/tpch/tiny/region`

test('TLS takes the password or the token, and a wrong one is not repeated', async () => {
  await expect(Octopus.read(secure)).rejects.toThrow('Set TRINO_PASSWORD or TRINO_TOKEN')
  for (const [name, secret] of Object.entries({
    TRINO_PASSWORD: cluster.password,
    TRINO_TOKEN: cluster.token,
  })) {
    vi.stubEnv(name, `${secret}x`)
    const error = await Octopus.read(secure).catch((thrown) => thrown)
    expect(error.message).toMatch(/refused the (password|token) for "tester"/)
    expect(inspect(error, { showHidden: true })).not.toContain(secret)
    vi.stubEnv(name, secret)
    expect((await Octopus.read(secure)).rowCount).toBe(5)
  }
})

test('a port without TLS is not taken for one with', async () => {
  const address = addressOf(cluster, 'tpch/tiny/region').replace('trino', 'trinos')
  await expect(Octopus.read(address)).rejects.toThrow('does not speak TLS')
})

/** Passes requests on. `fault` may answer in place of the server, once that has replied. */
async function proxy(fault) {
  const server = createServer((incoming, outgoing) => {
    const { method, url: path } = incoming
    const headers = {
      ...incoming.headers,
      host: `127.0.0.1:${cluster.port}`,
      'accept-encoding': 'identity',
    }
    const onward = request(
      { host: '127.0.0.1', port: cluster.port, method, path, headers },
      async (reply) => {
        const body = Buffer.concat(await reply.toArray())
        if (!fault({ method, body, outgoing })) outgoing.writeHead(reply.statusCode).end(body)
      },
    )
    incoming.pipe(onward)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close().closeAllConnections())
  return server.address()
}

test('no row is lost or doubled when replies are dropped, cut short or refused', async () => {
  const faults = [
    ({ outgoing }) => outgoing.destroy(),
    ({ outgoing, body }) => outgoing.end(body.subarray(0, body.length >> 1)),
    ({ outgoing }) => outgoing.writeHead(503).end(),
    () => false,
  ]
  let count = 0
  const through = await proxy(
    (exchange) => exchange.body.includes('"data"') && faults[count++ % 4](exchange),
  )
  const frame = await Octopus.read(addressOf(through, 'tpch/tiny/orders'), {
    columns: ['orderkey', 'comment'],
  })
  const [[rows, sum]] = await askTrino(
    cluster,
    'SELECT count(*), sum(orderkey) FROM tpch.tiny.orders',
  )
  expect([frame.rowCount, frame.sum('orderkey')]).toEqual([rows, sum])
  expect(count).toBeGreaterThanOrEqual(8)
})

test('a cancel ends the query on the server, and one that is killed gives no rows', async () => {
  const stateOf = (id) =>
    askTrino(
      cluster,
      `SELECT state, error_code FROM system.runtime.queries WHERE query_id = '${id}'`,
    )
  async function read(onRows, signal) {
    let id
    const through = await proxy(({ body }) => {
      if (!id && body.length > 100_000) onRows((id = JSON.parse(body).id))
    })
    const address = addressOf(through, 'tpch/sf100/orders')
    return [
      await Octopus.read(address, { signal, columns: ['orderkey'] }).catch((error) => error),
      id,
    ]
  }
  const stop = new AbortController()
  const [aborted, id] = await read(() => stop.abort(), stop.signal)
  expect(aborted.name).toBe('AbortError')
  expect(await stateOf(id)).toEqual([['FAILED', 'USER_CANCELED']])

  const [killed] = await read((query) =>
    askTrino(cluster, `CALL system.runtime.kill_query('${query}', 'Enough')`),
  )
  expect(killed.message).toMatch(/could not run the query.*Enough/)
})

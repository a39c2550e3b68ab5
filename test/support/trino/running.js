// The cluster that `npm run test:trino` started, as its tests see it.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

export const USER = 'tester'

/** `{ port, securePort, workerId, password, token, certificate }` */
export function runningCluster() {
  const folder = process.env.TRINO_CLUSTER
  if (!folder) throw new Error('There is no cluster. Run this through `npm run test:trino`.')
  return JSON.parse(readFileSync(join(folder, 'cluster.json'), 'utf8'))
}

/** The address of a table such as `tpch/tiny/nation`. */
export function addressOf({ port }, table) {
  return `trino://${USER}@127.0.0.1:${port}/${table}`
}

/** The rows of any statement, by a client that shares nothing with the one under test. */
export async function askTrino({ port }, sql) {
  const headers = { 'X-Trino-User': USER }
  const start = { method: 'POST', headers, body: sql }
  let page = await (await fetch(`http://127.0.0.1:${port}/v1/statement`, start)).json()
  const rows = []
  for (;;) {
    if (page.error) throw new Error(page.error.message)
    for (const row of page.data ?? []) rows.push(row)
    if (!page.nextUri) return rows
    page = await (await fetch(page.nextUri, { headers })).json()
  }
}

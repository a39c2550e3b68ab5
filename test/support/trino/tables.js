import { OctopusError } from '../../../src-engine/runtime/errors.ts'
import { collect } from '../../../src-engine/sources/flow.ts'
import { openSource } from '../../../src-engine/sources/open-source.ts'
import { runSteps } from '../../../src-engine/sources/run-steps.ts'
import { untilSettled } from '../../../src-engine/sources/surprise.ts'
import { executions } from '../tables.js'
import { addressOf, askTrino, runningCluster } from './running.js'

export const cluster = runningCluster()
const [execution] = executions
const TYPES = { number: 'double', text: 'varchar', date: 'timestamp(3)', boolean: 'boolean' }

/** Makes a table of a query's result, and gives its address. */
export async function createTable(name, query) {
  const quoted = `memory.default."${name.replaceAll('"', '""')}"`
  await askTrino(cluster, `DROP TABLE IF EXISTS ${quoted}`)
  await askTrino(cluster, `CREATE TABLE ${quoted} AS ${query}`)
  return addressOf(cluster, `memory/default/${encodeURIComponent(name)}`)
}

/** The same for a plain table, which goes as JSON and so owes nothing to the dialect. */
export function uploadTable(name, { names, types, rows }) {
  const spell = (cell, index) => {
    if (cell === null) return null
    if (types[index] !== 'date') return Object.is(cell, -0) ? '-0' : String(cell)
    return new Date(cell).toISOString().replace('T', ' ').slice(0, -1)
  }
  const json = JSON.stringify(rows.map((row) => row.map(spell))).replaceAll("'", "''")
  const columns = names.map(
    (column, index) =>
      `CAST(r[${index + 1}] AS ${TYPES[types[index]]}) AS "${column.replaceAll('"', '""')}"`,
  )
  const all = `CAST(json_parse('${json}') AS array(array(varchar)))`
  return createTable(
    name,
    `SELECT ${columns.join(', ')} FROM (SELECT ${all} AS a), UNNEST(a) AS t (r)`,
  )
}

export function open(address, overrides = {}) {
  return openSource(address, { overrides, execution })
}

export const stepsOf = (...steps) =>
  steps.map((step, id) => ({ id: `${id}`, enabled: true, ...step }))

/** `other` is the flow of the second table. */
export function resultOf(source, steps, other) {
  return untilSettled(async () => {
    const { flow, placements } = await runSteps(source, steps, {
      execution,
      other: async () => other,
    })
    return {
      flow,
      table: await collect(flow, { execution }),
      places: placements.map(({ place }) => place),
    }
  })
}

/** Undefined if the steps do not fit. */
export function attempt(...args) {
  return resultOf(...args).catch((error) => {
    if (!(error instanceof OctopusError)) throw error
  })
}

import { readLocation } from '../../src-engine/sources/read-location.ts'
import { executions, plainOf } from './tables.js'

/** A file as a plain table, with its columns by name, what was detected, and its warnings. */
export async function readPlain(path, overrides = {}, request = {}) {
  const result = await readLocation(path, { overrides, execution: executions[0], ...request })
  const plain = plainOf(result.table)
  const columns = Object.fromEntries(
    plain.names.map((name, index) => [name, plain.rows.map((row) => row[index])]),
  )
  const units = result.table.vectors.map(({ unit }) => unit)
  const codes = result.warnings.map(({ code }) => code)
  return { ...plain, columns, units, detected: result.detected, warnings: result.warnings, codes }
}

import { DuckDBInstance } from '@duckdb/node-api'
import { LOOKUP_COLUMNS } from '../suites.js'

const FUNCTIONS = { mean: 'avg', std: 'stddev_samp' }
const text = (value) => `'${value.replaceAll("'", "''")}'`

/** Tables are known by name. A result stays inside the engine, as a table of its own. */
export async function open(threads) {
  const instance = await DuckDBInstance.create(':memory:', { threads: String(threads) })
  const connection = await instance.connect()
  const rows = async (sql) => (await connection.runAndReadAll(sql)).getRowsJS()
  let tables = 0
  const keep = async (sql) => {
    const name = `t${tables++}`
    await connection.run(`CREATE TABLE ${name} AS ${sql}`)
    return name
  }
  return {
    load: (file) => keep(`FROM ${file.endsWith('.csv') ? 'read_csv' : 'read_json'}(${text(file)})`),

    filter: (table, { conditions }) =>
      keep(
        `SELECT rowid AS i FROM ${table} WHERE ${conditions.map((part) => part.join(' ')).join(' AND ')}`,
      ),
    sort: (table, { column }) => keep(`SELECT rowid AS i FROM ${table} ORDER BY ${column}`),
    group(table, { keys, aggregates }) {
      const columns = aggregates.map(
        ([op, column]) => `${FUNCTIONS[op] ?? op}(${column}) AS ${column}_${op}`,
      )
      return keep(`SELECT ${keys}, ${columns} FROM ${table} GROUP BY ${keys}`)
    },
    join: (table, { key }, lookup) =>
      keep(`SELECT ${table}.*, ${LOOKUP_COLUMNS} FROM ${table} JOIN ${lookup} USING (${key})`),
    export: (table, _task, _lookup, file) =>
      connection.run(`COPY ${table} TO ${text(file)} (HEADER)`),
    drop: (result) => connection.run(`DROP TABLE ${result}`),

    rowsAt: (table, result, positions) =>
      rows(
        `SELECT t.* FROM ${result} r JOIN ${table} t ON t.rowid = r.i WHERE r.rowid IN (${positions}) ORDER BY r.rowid`,
      ),
    count: async (result) => Number((await rows(`SELECT count(*) FROM ${result}`))[0][0]),
    async totals(result) {
      const columns = await rows(`DESCRIBE ${result}`)
      const sums = columns.map(([name, type]) => {
        const value = { VARCHAR: `length(${name})`, TIMESTAMP: `second(${name})` }[type] ?? name
        return `sum(${value})::DOUBLE`
      })
      const [totals] = await rows(`SELECT ${sums} FROM ${result}`)
      return Object.fromEntries(columns.map(([name], at) => [name, totals[at]]))
    },
  }
}

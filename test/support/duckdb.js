import { DuckDBInstance, timestampValue } from '@duckdb/node-api'

const SQL_TYPES = { number: 'DOUBLE', text: 'VARCHAR', date: 'TIMESTAMP', boolean: 'BOOLEAN' }

export const sqlName = (name) => `"${name.replaceAll('"', '""')}"`
export const sqlText = (text) => `'${text.replaceAll("'", "''")}'`

/** An in-memory DuckDB that speaks in plain tables (see tables.js). */
export async function openDuckDB() {
  const instance = await DuckDBInstance.create(':memory:', {
    threads: '1',
    autoinstall_known_extensions: 'false',
  })
  const connection = await instance.connect()
  // Far from UTC, so that a query which leans on the session's zone fails its test.
  await connection.run("SET TimeZone = 'Pacific/Chatham'")
  return {
    connection,

    /** Creates or replaces a table. Its `rowid` is the row's position. */
    async load(name, { names, types, rows }) {
      const columns = names.map((column, index) => `${sqlName(column)} ${SQL_TYPES[types[index]]}`)
      await connection.run(`CREATE OR REPLACE TABLE ${sqlName(name)} (${columns.join(', ')})`)
      const appender = await connection.createAppender(name)
      for (const row of rows) {
        for (const [index, value] of row.entries()) append(appender, types[index], value)
        appender.endRow()
      }
      appender.closeSync()
    },

    /** The rows of a query, with whole numbers as numbers and dates as milliseconds. */
    async rows(sql) {
      const reader = await connection.runAndReadAll(sql)
      return reader.getRowsJS().map((row) => row.map(plainValue))
    },

    close() {
      connection.closeSync()
      instance.closeSync()
    },
  }
}

function append(appender, type, value) {
  if (value === null) appender.appendNull()
  else if (type === 'number') appender.appendDouble(value)
  else if (type === 'text') appender.appendVarchar(value)
  else if (type === 'boolean') appender.appendBoolean(value)
  else appender.appendTimestamp(timestampValue(BigInt(value) * 1000n))
}

function plainValue(value) {
  return typeof value === 'bigint' || value instanceof Date ? Number(value) : value
}

import { DuckDBInstance } from '@duckdb/node-api'

const text = (value) => `'${value.replaceAll("'", "''")}'`

function asNumber(name, type) {
  if (type === 'VARCHAR' || type === 'UUID') return `length("${name}"::VARCHAR)`
  if (/^(DATE|TIMESTAMP)/.test(type)) return `floor(epoch("${name}"))`
  return type.endsWith(']') ? 'NULL' : `"${name}"::DOUBLE`
}

/** Tables are known by name. A result stays inside the engine, as a table of its own. */
export async function open(threads) {
  const instance = await DuckDBInstance.create(':memory:', { threads: String(threads) })
  const connection = await instance.connect()
  const rows = async (sql) => (await connection.runAndReadAll(sql)).getRowsJS()
  const count = async (result) => Number((await rows(`SELECT count(*) FROM ${result}`))[0][0])

  /** The fields of a struct are named as Octopus flattens them. */
  async function totals(table, prefix = '') {
    const columns = await rows(`DESCRIBE FROM ${table}`)
    const plain = columns.filter(([, type]) => !/^STRUCT.*\)$/.test(type))
    const [sums] = await rows(
      `SELECT 0, ${plain.map(([name, type]) => `fsum(${asNumber(name, type)})`)} FROM ${table}`,
    )
    const found = Object.fromEntries(plain.map(([name], at) => [prefix + name, sums[at + 1] ?? 0]))
    for (const [name] of columns.filter((column) => !plain.includes(column)))
      Object.assign(found, await totals(`(SELECT "${name}".* FROM ${table})`, `${prefix}${name}_`))
    return found
  }

  return {
    async run(form, scope, name) {
      const sql = form.replace(/\$(file|out)\b/g, (_, key) => text(scope[key]))
      await connection.run(sql.startsWith('COPY') ? sql : `CREATE TABLE ${name} AS ${sql}`)
      return name
    },
    drop: () => connection.run('DROP TABLE IF EXISTS result'),
    readBack: text,
    count,
    valuesAt: async (table, result, column, positions) =>
      (
        await rows(
          `SELECT t."${column}" FROM ${result} r JOIN ${table} t ON t.rowid = r.i WHERE r.rowid IN (${[-1, ...positions]}) ORDER BY r.rowid`,
        )
      ).map(([value]) => (typeof value === 'bigint' ? Number(value) : value)),
    totals: async (result) => ({ rows: await count(result), ...(await totals(result)) }),
  }
}

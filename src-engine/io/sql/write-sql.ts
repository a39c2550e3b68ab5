import { vectorNamed, type Table } from '../../columns/table.ts'
import { isLocal } from '../../columns/zones/zone-name.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { storedType, type StoredType } from '../output/stored-type.ts'
import type { TextWriter } from '../output/writer.ts'
import { joinFields, partOf, type CellStyle, type Field } from '../print/layout.ts'
import { printLayout } from '../print/print-layout.ts'

interface Dialect {
  readonly nameQuote: string
  readonly escapes: Readonly<Record<string, string>>
  readonly types: Readonly<Record<StoredType | 'zoned', string>>
}

const STANDARD_TYPES: Dialect['types'] = {
  int32: 'BIGINT',
  int64: 'BIGINT',
  float64: 'DOUBLE PRECISION',
  day: 'DATE',
  timestamp: 'TIMESTAMP',
  zoned: 'TIMESTAMP WITH TIME ZONE',
  boolean: 'BOOLEAN',
  text: 'TEXT',
}

const DIALECTS = {
  standard: {
    nameQuote: '"',
    // A NUL would end the statement early in most clients.
    escapes: { "'": "''", '\0': "' || chr(0) || '" },
    types: STANDARD_TYPES,
  },
  mysql: {
    nameQuote: '`',
    escapes: { "'": "''", '\\': '\\\\', '\0': '\\0', '\r': '\\r', '\x1a': '\\Z' },
    types: { ...STANDARD_TYPES, text: 'LONGTEXT', timestamp: 'DATETIME(3)', zoned: 'DATETIME(3)' },
  },
} satisfies Record<string, Dialect>

export const writeSql: TextWriter = (table, options, execution) => {
  const { statements = ['create', 'insert'], keys = [], decimals, part } = options
  const dialect: Dialect = DIALECTS[options.dialect ?? 'standard']
  const target = quoteName(options.name, dialect)
  const names = table.names.map((name) => quoteName(name, dialect))
  const style: CellStyle = {
    missing: 'NULL',
    booleans: ['FALSE', 'TRUE'],
    number: { infinities: ["'Infinity'", "'-Infinity'"], decimals, forceFloat: true },
    date: { time: 'plain', marks: ["'", "'"] },
    text: { marks: ["'", "'"], escapes: dialect.escapes },
  }
  const layout = statements.map((statement) => {
    if (statement === 'create') {
      const lines = table.vectors.map((vector, i) => {
        const stored = storedType(vector)
        const type = stored === 'timestamp' && isLocal(vector.zone) ? 'zoned' : stored
        return `  ${names[i]} ${dialect.types[type]}`
      })
      return `CREATE TABLE IF NOT EXISTS ${target} (\n${lines.join(',\n')}\n);\n`
    }
    const insert = `INSERT INTO ${target} (${names.join(', ')}) VALUES (`
    const fields =
      statement === 'insert'
        ? joinFields(table.vectors, insert, ', ', ');\n')
        : updateFields(table, target, keys, dialect)
    return { fields, rowCount: table.rowCount, style }
  })
  return printLayout(partOf(layout, part), execution)
}

function quoteName(name: string, { nameQuote }: Dialect): string {
  if (name === '' || name.includes('\0')) {
    throw new OctopusError(
      'argument',
      `SQL cannot name a table or column ${JSON.stringify(name)}. Rename it first.`,
    )
  }
  return nameQuote + name.replaceAll(nameQuote, nameQuote + nameQuote) + nameQuote
}

function updateFields(
  table: Table,
  target: string,
  keys: readonly string[],
  dialect: Dialect,
): Field[] {
  const conditions = keys.map((key, index) => ({
    vector: vectorNamed(table, key),
    before: `${index === 0 ? ' WHERE' : ' AND'} ${quoteName(key, dialect)}`,
    present: ' = ',
    exact: true,
    missing: ' IS NULL',
    after: index === keys.length - 1 ? ';\n' : '',
  }))
  const assignments = table.names
    .filter((name) => !keys.includes(name))
    .map((name, index) => ({
      vector: vectorNamed(table, name),
      before: `${index === 0 ? `UPDATE ${target} SET` : ','} ${quoteName(name, dialect)} = `,
      after: '',
    }))
  if (conditions.length === 0 || assignments.length === 0) {
    throw new OctopusError(
      'argument',
      'UPDATE statements need at least one key column that finds a row, and another column to set.',
    )
  }
  return [...assignments, ...conditions]
}

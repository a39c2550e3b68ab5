import type { Table } from '../columns/table.ts'
import type { ColumnType } from '../columns/vector.ts'
import { OctopusError } from '../runtime/errors.ts'
import { compileFormula, schemaOf, type Schema } from './check.ts'
import type { Call, Expression } from './expression.ts'
import { DEFINITIONS } from './functions/catalogue.ts'
import { sqlName, sqlValue } from './sql-text.ts'

/** A few SQL forms repeat an argument, so nesting them doubles the length each time. */
const MAX_SQL_LENGTH = 2 ** 26

/**
 * The formula as a DuckDB expression over columns of the types in `SQL_TYPES`.
 * `columnSql` writes a reference to a column. It may call the macros of `macrosFor`, and does so
 * less often if it is given the table.
 */
export function formulaToSql(
  formula: string,
  input: Schema | Table,
  columnSql: (name: string) => string = sqlName,
  wanted?: ColumnType,
): string {
  const [schema, table] = 'vectors' in input ? [schemaOf(input), input] : [input]
  function write(expression: Expression, parent?: Call): string {
    if (expression.kind === 'constant') {
      return sqlValue(expression.value, expression.type, parent && isWidened(parent))
    }
    if (expression.kind !== 'call') return columnSql(expression.name)
    const args = expression.args.map((arg) => write(arg, expression))
    const sql = DEFINITIONS.get(expression.name)!.sql(args, expression, table)
    if (sql.length <= MAX_SQL_LENGTH) return sql
    throw new OctopusError('limit', 'The formula is too long to write as SQL. Split it in parts.')
  }
  return write(compileFormula(formula, schema, wanted))
}

/** `if` could otherwise give whole numbers, which overflow where doubles do not. */
function isWidened({ name }: Call): boolean {
  return name !== 'if' && name !== 'nullif'
}

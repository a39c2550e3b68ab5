import type { Schema } from '../../columns/schema.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { compileFormula } from '../../formula/check.ts'
import type { Call, Expression } from '../../formula/expression.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { noExactForm, type Dialect } from './dialect.ts'

/** A few SQL forms repeat an argument, so nesting them doubles the length each time. */
const MAX_SQL_LENGTH = 2 ** 26

/**
 * The formula as an expression over columns of the dialect's types. `columnSql` writes a reference
 * to a column. The expression may need the dialect's preamble.
 */
export function formulaSql(
  dialect: Dialect,
  formula: string,
  schema: Schema,
  columnSql: (name: string) => string,
  wanted?: ColumnType,
): string {
  function write(expression: Expression, parent?: Call): string {
    if (expression.kind === 'constant') {
      return dialect.literal(expression.value, expression.type, parent && isWidened(parent))
    }
    if (expression.kind !== 'call') return columnSql(expression.name)
    const args = expression.args.map((arg) => write(arg, expression))
    const form = dialect.functions[expression.name] ?? noExactForm(`${expression.name}()`)
    const sql = form(args, expression, dialect)
    if (sql.length <= MAX_SQL_LENGTH) return sql
    throw new OctopusError('limit', 'The formula is too long to write as SQL. Split it in parts.')
  }
  return write(compileFormula(formula, schema, wanted))
}

/** A formula of `x`, which stands for the SQL `value` of that `type`. */
export function formulaOfValue(
  dialect: Dialect,
  formula: string,
  value: string,
  type: ColumnType,
): string {
  return formulaSql(dialect, formula, [{ name: 'x', type }], () => value)
}

/** `if` could otherwise give whole numbers, which overflow where doubles do not. */
function isWidened({ name }: Call): boolean {
  return name !== 'if' && name !== 'nullif'
}

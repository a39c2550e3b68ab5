import { namesOf } from '../../columns/schema.ts'
import { keysOf, type JsonField } from '../../io/json/in-cells/survey-cells.ts'
import { unpackedNames } from '../../io/json/in-cells/unpack-json.ts'
import type { OperationOf } from '../operation.ts'
import { noExactForm, type CellForms } from './dialect.ts'
import { formulaOfValue } from './formula-sql.ts'
import { aliased, renumbered, type SqlScope } from './scope.ts'

type Reshape = OperationOf<'unpivot' | 'transpose' | 'splitRows' | 'splitArrays' | 'unpackJson'>

/** The input is `l`. A list of `parts` beside it has the columns `part` and `place`. */
export function reshapeSql(operation: Reshape, scope: SqlScope): string {
  const { input, from, names, dialect } = scope
  const cellForms = (): CellForms => dialect.cells ?? noExactForm('taking a cell apart')
  const left = (name: string): string => `l.${names.column(name)}`
  const unnested = (column: string, array: string, value: string): string =>
    rowForEachPart(
      `UNNEST(${array}) WITH ORDINALITY AS parts(part, place)`,
      new Map([[column, value]]),
      scope,
    )

  switch (operation.verb) {
    case 'unpivot': {
      const { columns, name, value } = operation
      const made = new Map([
        [name, 'parts.part'],
        [value, valueOfPart(columns, scope)],
      ])
      return rowForEachPart(listOfNames(columns, scope), made, scope)
    }
    case 'transpose':
      return transposeSql(operation, scope)
    case 'splitRows': {
      const { column, separator, skipEmpty = false } = operation
      const trim = (piece: string): string => formulaOfValue(dialect, 'trim(x)', piece, 'text')
      const sign = dialect.literal(separator, 'text')
      return unnested(column, cellForms().pieces(left(column), sign, trim, skipEmpty), 'parts.part')
    }
    case 'splitArrays': {
      const { column, fields } = operation
      if (fields.length === 0) return `SELECT * FROM ${from}`
      const value = typed('parts.part', fields[0], scope)
      return unnested(column, cellForms().elements(left(column)), value)
    }
    case 'unpackJson': {
      const { column, fields } = operation
      const made = new Map(
        unpackedNames(namesOf(input), column, fields).map((name, index) => {
          const keys = keysOf(fields[index]) ?? noExactForm('a repeated key')
          return [name, typed(cellForms().member(left(column), keys), fields[index], scope)]
        }),
      )
      if (fields.length > 0) made.set(column, cellForms().stray(left(column)))
      return `SELECT l.${names.row},\n    ${outputList(made, scope)}\n  FROM ${from} AS l`
    }
  }
}

function outputList(made: ReadonlyMap<string, string>, { output, names }: SqlScope): string {
  return output
    .map(({ name }) => aliased(made.get(name) ?? `l.${names.column(name)}`, names.column(name)))
    .join(',\n    ')
}

function rowForEachPart(parts: string, made: ReadonlyMap<string, string>, scope: SqlScope): string {
  const { row } = scope.names
  return `SELECT ${renumbered(`l.${row}, parts.place`, scope)},
    ${outputList(made, scope)}
  FROM ${scope.from} AS l CROSS JOIN ${parts}`
}

function listOfNames(columns: readonly string[], { dialect }: SqlScope): string {
  const rows = columns.map((name, index) => `(${dialect.literal(name, 'text')}, ${index + 1})`)
  return `(VALUES ${rows.join(', ')}) AS parts(part, place)`
}

function valueOfPart(columns: readonly string[], { names }: SqlScope): string {
  const cases = columns.map((name, index) => `WHEN ${index + 1} THEN l.${names.column(name)}`)
  return `CASE parts.place ${cases.join(' ')} END`
}

function transposeSql({ header }: OperationOf<'transpose'>, scope: SqlScope): string {
  const { input, output, from, names, dialect } = scope
  const { column, row, spare } = names
  const columns = namesOf(input).filter((name) => name !== header)
  if (columns.length === 0) {
    const blanks = output.map(({ name }) => `${dialect.literal(null, 'text')} AS ${column(name)}`)
    return `SELECT ${row}, ${blanks.join(', ')} FROM ${from} WHERE FALSE`
  }
  const values = output.map(({ name }, index) => {
    const value = index === 0 ? 'c.part' : `max(CASE WHEN c.line = ${index} THEN c.cell END)`
    return `${value} AS ${column(name)}`
  })
  return `SELECT c.place AS ${row},\n    ${values.join(',\n    ')}
  FROM (SELECT parts.part, parts.place, l.${spare} AS line, ${valueOfPart(columns, scope)} AS cell
    FROM ${listOfNames(columns, scope)}
    LEFT JOIN (SELECT *, row_number() OVER (ORDER BY ${row}) AS ${spare} FROM ${from}) AS l ON TRUE) AS c
  GROUP BY c.part, c.place`
}

/** A JSON value, given as text, in its field's type. */
function typed(text: string, { type }: JsonField, { dialect }: SqlScope): string {
  if (type === 'date') return formulaOfValue(dialect, 'date(x)', text, 'text')
  return type === 'text' ? text : `CAST(${text} AS ${dialect.types[type]})`
}

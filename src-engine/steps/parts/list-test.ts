import type { ColumnFormat } from '../../columns/column-format.ts'
import type { Value } from '../../columns/vector.ts'
import type { Condition } from './condition.ts'

/** How the parts of a formula about one column are written. */
export interface ListWriter {
  readonly name: string
  readonly written: (value: Value) => string
  readonly containing: (search: string, shown?: ColumnFormat) => string
}

/** A test of the values that are present, or its outcome if that is the same for all of them. */
type Test = string | boolean

/** The formula for `in` and `notIn`. */
export function listTest(
  { operator, values, changes = [] }: Extract<Condition, { values: unknown }>,
  { name, written, containing }: ListWriter,
): string {
  let test: Test = operator === 'notIn'
  let keepsMissing = test
  for (const change of [{ ticked: true, values }, ...changes]) {
    const keeps = change.ticked === (operator === 'in')
    if ('values' in change) {
      if (change.values.includes(null)) keepsMissing = keeps
      const listed = change.values.filter((value) => value !== null).map(written)
      if (listed.length > 0)
        test = amended(test, keeps, `${name} ${keeps ? 'in' : 'not in'} (${listed.join(', ')})`)
    } else if (change.search === '') test = keepsMissing = keeps
    else
      test = amended(
        test,
        keeps,
        `${keeps ? '' : 'not '}${containing(change.search, change.shown)}`,
      )
  }
  if (test === keepsMissing) return String(test)
  if (typeof test === 'boolean') return `${test ? 'not ' : ''}isnull(${name})`
  return keepsMissing ? `isnull(${name}) or ${test}` : test
}

function amended(test: Test, keeps: boolean, part: string): Test {
  if (typeof test === 'boolean') return test === keeps ? test : part
  return keeps ? `${test} or ${part}` : `(${test}) and ${part}`
}

import { readValues } from '../../columns/read-value.ts'
import type { Table } from '../../columns/table.ts'
import type { Operation } from '../operation.ts'
import { ask, type Asking } from '../question.ts'
import { valueText } from './rule.ts'
import type { PlannedRule, Verdict } from './verdict.ts'

const EXAMPLES = 3
const EXAMPLE_ROWS = 100

/** One pass answers all the rules about single rows. Only a rule that fails is asked for examples. */
export function* askVerdicts(rules: readonly PlannedRule[]): Asking<Verdict[]> {
  const [rowCount, ...counts] = rules.every(({ unique }) => unique) ? [] : yield* askCounts(rules)
  const verdicts: Verdict[] = []
  for (const rule of rules) {
    if (rule.unique) verdicts.push(yield* askRepeats(rule))
    else if (rule.broken) verdicts.push(yield* askExamples(rule, counts.shift()!))
    else {
      const holds = rowCount >= (rule.min ?? 0) && rowCount <= (rule.max ?? Infinity)
      const problem = holds ? undefined : `the table has ${rowsText(rowCount)}`
      verdicts.push({ ...rule, failingRows: 0, problem })
    }
  }
  return verdicts
}

/** The number of rows, and then of those that break each rule with a formula. */
function askCounts(rules: readonly PlannedRule[]): Asking<number[]> {
  const columns = rules.flatMap(({ broken }, index) =>
    broken ? { name: `rule ${index}`, formula: `if(${broken}, 1, null)` } : [],
  )
  const counts = columns.map(({ name }) => ({ op: 'count' as const, column: name, name }))
  const marking: Operation[] = columns.length > 0 ? [{ verb: 'compute', columns }] : []
  return ask({
    operations: [
      ...marking,
      { verb: 'group', keys: [], aggregates: [{ op: 'size', name: 'rows' }, ...counts] },
    ],
    read: ({ vectors }) => vectors.map((vector) => Number(readValues(vector)[0] ?? 0)),
  })
}

function* askExamples(rule: PlannedRule, failingRows: number): Asking<Verdict> {
  if (failingRows === 0) return { ...rule, failingRows }
  const { broken, columns } = rule
  const examples =
    columns.length === 0
      ? ''
      : yield* ask({
          operations: [
            { verb: 'filter', formula: broken! },
            { verb: 'select', columns },
            { verb: 'slice', end: 'first', count: EXAMPLE_ROWS },
          ],
          read: examplesText,
        })
  const verb = failingRows === 1 ? 'breaks' : 'break'
  return { ...rule, failingRows, problem: `${rowsText(failingRows)} ${verb} it${examples}` }
}

function askRepeats(rule: PlannedRule): Asking<Verdict> {
  const { columns } = rule
  return ask({
    operations: [
      { verb: 'select', columns },
      { verb: 'dropMissing', columns, match: 'all' },
      { verb: 'duplicates', columns },
    ],
    read(repeats) {
      const { rowCount } = repeats
      const problem = `${rowsText(rowCount)} share a value${examplesText(repeats)}`
      return { ...rule, failingRows: rowCount, ...(rowCount > 0 && { problem }) }
    },
  })
}

function examplesText({ vectors, rowCount }: Table): string {
  const columns = vectors.map((vector) =>
    readValues(vector, 0, Math.min(rowCount, EXAMPLE_ROWS)).map((cell) => valueText(cell, vector)),
  )
  const rows = columns[0].map((only, row) =>
    columns.length === 1 ? only : `(${columns.map((cells) => cells[row]).join(', ')})`,
  )
  return `, such as ${[...new Set(rows)].slice(0, EXAMPLES).join(', ')}`
}

function rowsText(count: number): string {
  return count === 1 ? '1 row' : `${count.toLocaleString('en-US')} rows`
}

import { readValues } from '../columns/read-value.ts'
import type { Table } from '../columns/table.ts'
import type { Vector } from '../columns/vector.ts'
import { escapePattern, filterTable, quoteText } from '../formula/index.ts'
import { placesIn } from '../kernels/exact/short-decimal.ts'
import { groupIds } from '../kernels/group/group-ids.ts'
import { countMissing } from '../kernels/missing.ts'
import { totalsOf } from '../kernels/statistics/totals.ts'
import { sliceVector, takeVector } from '../kernels/take.ts'
import type { Execution } from '../runtime/execution.ts'
import type { Rule } from '../steps/parts/rule.ts'
import { isKeyName } from './propose-key.ts'

const MOST_COLUMNS = 40
const SAMPLE_ROWS = 2000
const MOST_KNOWN = 12
/** With fewer rows for each value, the next file is likely to bring new ones. */
const ROWS_PER_KNOWN = 4
const LONGEST_CODE = 40

/** Rules that this table keeps, and that the next one of its kind should. So none fixes a maximum. */
export function proposeRules({ table }: { table: Table }, execution: Execution): Rule[] {
  const { rowCount } = table
  if (rowCount === 0) return []
  const names = table.names.slice(0, MOST_COLUMNS)
  const missing = names.map((_, at) => countMissing(table.vectors[at], execution))
  const key = [...names.filter(isKeyName), names[0]].find((name) => {
    const at = names.indexOf(name)
    return missing[at] === 0 && identifiesRows(table.vectors[at], execution)
  })
  return [
    ...(key === undefined ? [] : [{ rule: 'unique', columns: [key] } satisfies Rule]),
    ...names.flatMap((column, at): Rule[] => [
      ...(missing[at] === 0 ? [{ rule: 'present', column } as const] : []),
      ...(missing[at] < rowCount ? valueRules(column, table.vectors[at], execution) : []),
    ]),
    { rule: 'rowCount', min: 1 },
  ]
}

function identifiesRows(vector: Vector, execution: Execution): boolean {
  if (vector.length < 2 || (vector.type === 'number' && placesIn(vector) !== 0)) return false
  return [sampleOf(vector), vector].every(
    (part) => groupIds([part], execution).count === part.length,
  )
}

function valueRules(column: string, vector: Vector, execution: Execution): Rule[] {
  if (vector.type === 'number') {
    const isAmount = !isKeyName(column) && totalsOf(vector, execution).min >= 0
    return isAmount ? [{ rule: 'range', column, min: 0 }] : []
  }
  if (vector.type !== 'text') return []
  const sample = new Set(textsIn(sampleOf(vector)))
  if (sample.size <= MOST_KNOWN) {
    const { count, firsts } = groupIds([vector], execution)
    if (count <= Math.min(MOST_KNOWN, vector.length / ROWS_PER_KNOWN)) {
      const values = textsIn(takeVector(vector, firsts.subarray(0, count), execution)).sort()
      return [{ rule: 'known', column, values }]
    }
  }
  const [pattern, ...rivals] = new Set([...sample].map(shapeOf))
  if (!pattern || rivals.length > 0) return []
  const alone = { names: ['x'], vectors: [vector], rowCount: vector.length }
  const strays = filterTable(alone, `not regex_match(x, ${quoteText(`^${pattern}$`)})`, execution)
  return strays.rowCount === 0 ? [{ rule: 'pattern', column, pattern }] : []
}

/** The pattern of a code such as `AB-1234`. Nothing for words. */
function shapeOf(text: string): string | undefined {
  if (text.length > LONGEST_CODE || !/^[A-Z\d][A-Z\d ./_-]*$/.test(text)) return undefined
  return text.replace(/([A-Z]+)|(\d+)|./g, (run, letters, digits) => {
    if (!letters && !digits) return escapePattern(run)
    return (letters ? '[A-Z]' : String.raw`\d`) + (run.length > 1 ? `{${run.length}}` : '')
  })
}

function sampleOf(vector: Vector): Vector {
  return sliceVector(vector, 0, Math.min(vector.length, SAMPLE_ROWS))
}

function textsIn(vector: Vector): string[] {
  return readValues(vector).filter((value) => typeof value === 'string')
}

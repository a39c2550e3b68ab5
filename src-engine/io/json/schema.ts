import { distinctNames } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import { LIMITS } from '../limits.ts'
import type { ReadOverrides } from '../read-options.ts'
import { EMPTY, NULL } from './kinds.ts'
import { Fault } from './fault.ts'
import { ROOT_ID } from './fields.ts'
import { chosenType, typeOf } from './pack-cells.ts'
import type { FieldReport, RangeReport } from './parse-range.ts'

export interface Column {
  /** Its first report, with the kinds of all. */
  readonly field: FieldReport
  /** Distinct, unlike the field's. */
  readonly name: string
  readonly type: ColumnType
}

/** What the whole file makes of the fields that its ranges reported. */
export interface Schema {
  readonly columns: readonly Column[]
  /** Every field that holds arrays of objects. */
  readonly arrays: readonly FieldReport[]
  /** The ids of those that expand, each inside the one before. */
  readonly expanded: readonly string[]
  /** The fields of keys that an object has more than once. */
  readonly repeats: readonly FieldReport[]
}

export function mergeReports(reports: readonly RangeReport[], overrides: ReadOverrides): Schema {
  const byId = new Map<string, { -readonly [K in keyof FieldReport]: FieldReport[K] }>()
  const parents = new Set<string>()
  for (const report of reports) {
    for (const field of report.fields) {
      const known = byId.get(field.id)
      if (known) {
        known.kinds |= field.kinds
        known.objects ??= field.objects
        continue
      }
      byId.set(field.id, { ...field })
      parents.add(field.parentId)
      if (byId.size - parents.size >= LIMITS.columns) throw new Fault('columns', field.at)
    }
  }

  const fields = [...byId.values()]
  const arrays = fields.filter(({ objects }) => objects)
  const expanded: string[] = []
  for (const { id } of arrays) if (id.startsWith(expanded.at(-1) ?? ROOT_ID)) expanded.push(id)

  // Beside columns for what is inside it, a null or an empty container needs none of its own.
  const kept = fields.filter(({ id, kinds }) => !parents.has(id) || (kinds & ~(NULL | EMPTY)) !== 0)
  if (kept.length > LIMITS.columns) throw new Fault('columns', kept[LIMITS.columns].at)
  const names = distinctNames(kept.map(({ name }, index) => name || `column_${index + 1}`))
  const columns = kept.map((field, index) => {
    const name = names[index]
    return { field, name, type: chosenType(overrides, name) ?? typeOf(field.kinds) }
  })
  return { columns, arrays, expanded, repeats: fields.filter(({ isRepeat }) => isRepeat) }
}

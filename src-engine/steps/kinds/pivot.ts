import { z } from 'zod'
import { readValues } from '../../columns/read-value.ts'
import type { Schema } from '../../columns/schema.ts'
import { distinctNames } from '../../columns/table.ts'
import { compileFormula, computeVector } from '../../formula/index.ts'
import { vectorFromValues } from '../../kernels/build-vector.ts'
import type { SpreadValue } from '../../kernels/encode.ts'
import { pivotNames } from '../../kernels/pivot.ts'
import { OctopusError } from '../../runtime/errors.ts'
import { defaultExecution } from '../../runtime/execution.ts'
import { defineKind, stepSchema } from '../define-kind.ts'
import type { Operation } from '../operation.ts'
import { aggregateName, aggregateSchema, checkedAggregate } from '../parts/aggregate.ts'
import {
  groupKeySchema,
  keyFormula,
  keyName,
  keyShownAs,
  type GroupKey,
} from '../parts/group-key.ts'
import { planKeys } from '../parts/grouping.ts'
import { computed } from '../parts/new-column.ts'
import { totalLabelFormula, TOTALS, totalsSpec } from '../parts/pivot-totals.ts'
import { saidFormula } from '../parts/said-parts.ts'
import { askSpread } from '../parts/spread.ts'
import { groupingFields } from '../parts/grouping-fields.ts'

const cellSchema = aggregateSchema.omit({ name: true })

/** The new columns come in rising order of their values. */
const schema = stepSchema('pivot', {
  keys: z.array(groupKeySchema),
  /** Each of its values becomes a column. */
  across: groupKeySchema,
  aggregate: cellSchema,
  /** Each value then gets a column for each aggregate. */
  moreAggregates: z.array(cellSchema).optional(),
  /** With a row of totals the first key becomes text, so that it can name that row. */
  totals: z.enum(TOTALS).optional(),
  /** Names the columns of a date part as people say them: `Mar 2024`, not `2024-03-01`. */
  inWords: z.boolean().optional(),
  /** Of rows and columns. Without it rows come as they first appear, and text goes by code point. */
  order: z.literal('natural').optional(),
  /** Columns of the result to sort by before the keys, above any totals. One that is not there is passed over. */
  sortBy: groupingFields.order.optional(),
})

export const pivot = defineKind(schema, {
  *plan(step, input) {
    const { keys, across, order } = step
    const listed = [step.aggregate, ...(step.moreAggregates ?? [])].map(checkedAggregate)
    const aggregates = listed.map((each) => ({ ...each, name: aggregateName(each) }))
    const names = distinctNames([...keys, across].map(keyName))
    const { before, columns } = planKeys(step, names, input)
    const column = columns.at(-1)!
    const spread = yield* askSpread(column, before, order)
    const totals = totalsSpec(step.totals, keys)
    if (spread.length + keys.length === 0 && !totals.totalColumn) {
      throw new OctopusError('argument', 'There are no rows, so the pivot would have no columns.')
    }
    const spec = { rows: columns.slice(0, -1), column, aggregates, order, ...totals }
    const plain = spread.map(({ name }) => name)
    const made = pivotNames(spec, plain)
    const keyNames = names.slice(0, -1)
    const wanted = step.inWords
      ? pivotNames({ ...spec, rows: keyNames }, saidNames(across, spread, input))
      : [...keyNames, ...made.slice(keys.length)]
    const mark = spec.mark && wanted.at(-1)!
    const renamed = made.flatMap((from, at) =>
      from === wanted[at] ? [] : { from, to: wanted[at] },
    )
    const sortKeys = [
      ...(step.sortBy ?? []).filter((key) => wanted.includes(key.column)),
      ...(order ? keyNames.map(rising) : []),
    ]

    const operations: Operation[] = [...before, { verb: 'pivot', spec, spread }]
    if (renamed.length > 0) operations.push({ verb: 'rename', columns: renamed })
    if (sortKeys.length > 0) {
      const all = mark ? [rising(mark), ...sortKeys] : sortKeys
      const once = all.filter((key) => key === all.find((each) => each.column === key.column))
      operations.push({ verb: 'sort', keys: once, order })
    }
    if (mark) {
      const label = totalLabelFormula(mark, saidFormula(keys[0], names[0]))
      operations.push(...computed(names[0], label), { verb: 'drop', columns: [mark] })
    }
    return operations
  },
  summarises: true,
})

const rising = (column: string) => ({ column, descending: false })

function saidNames(key: GroupKey, spread: readonly SpreadValue[], input: Schema): string[] {
  if (!keyShownAs(key)) return spread.map(({ name }) => name)
  const { type, zone } = compileFormula(keyFormula(key, input), input)
  const values = {
    ...vectorFromValues(
      type,
      spread.map(({ value }) => value),
    ),
    zone,
  }
  const table = { names: ['key'], vectors: [values], rowCount: spread.length }
  const said = readValues(computeVector(table, saidFormula(key, 'key'), defaultExecution))
  return spread.map(({ name }, index) => String(said[index] ?? name))
}

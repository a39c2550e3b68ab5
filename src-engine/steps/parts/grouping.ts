// What a group and a pivot share.
import { namesOf, type Schema } from '../../columns/schema.ts'
import { distinctNames } from '../../columns/table.ts'
import { quoteName } from '../../formula/index.ts'
import type { TextOrder } from '../../kernels/sort/sort.ts'
import type { Operation } from '../operation.ts'
import { keyFormula, keyShownAs, type GroupKey } from './group-key.ts'

/** The operations around one that groups, and the columns that it must take for its keys. */
export interface Keyed {
  readonly before: readonly Operation[]
  readonly columns: readonly string[]
  readonly after: readonly Operation[]
}

/**
 * Keys that are not plain columns are computed first. One whose name an input column has goes by
 * another until the end. `names` starts with the keys'. `across` is a further key that gives no column.
 */
export function planKeys(
  { keys, across, order }: { keys: readonly GroupKey[]; across?: GroupKey; order?: TextOrder },
  names: readonly string[],
  input: Schema,
): Keyed {
  const taken = namesOf(input)
  const planned = [...keys, ...(across ? [across] : [])].map((key, index) => {
    const formula = keyFormula(key, input)
    const to = names[index]
    const isPlain = formula === quoteName(to)
    const isFree = isPlain || !taken.includes(to)
    const from = isFree ? to : distinctNames([...taken, ...names, to]).at(-1)!
    return { formula, from, to, isPlain, shownAs: keyShownAs(key) }
  })
  const kept = planned.slice(0, keys.length)
  const computed = planned.flatMap(({ formula, from, isPlain, shownAs }) =>
    isPlain ? [] : { name: from, formula, ...(shownAs && { shownAs }) },
  )
  const renamed = kept.flatMap(({ from, to }) => (from === to ? [] : { from, to }))
  const after: Operation[] = renamed.length > 0 ? [{ verb: 'rename', columns: renamed }] : []
  if (order && kept.length > 0) {
    after.push({
      verb: 'sort',
      keys: kept.map(({ to }) => ({ column: to, descending: false })),
      order,
    })
  }
  return {
    before: computed.length > 0 ? [{ verb: 'compute', columns: computed }] : [],
    columns: planned.map(({ from }) => from),
    after,
  }
}

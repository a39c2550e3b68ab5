import { requireZone } from '../../columns/zones/zone-name.ts'
import { computeVector, quoteText } from '../../formula/index.ts'
import { requireChoice, requireRecord, requireText } from '../arguments/checks.ts'
import { chosenNames, convertColumns, type ColumnRefs } from '../arguments/column-ref.ts'
import type { DataFrame } from '../data-frame.ts'
import { derive, stateOf } from '../state/state.ts'

/**
 * Gives dates an IANA zone, which their parts, comparisons and exports then follow. `null` is every
 * date column. They stay the same instants, unless `local` says that they are that zone's times.
 */
export function setZone(
  this: DataFrame,
  columns: ColumnRefs | null,
  zone: string,
  options: { readonly local?: boolean } = {},
): DataFrame {
  const { table, execution } = stateOf(this)
  const { local = false } = requireRecord('The options', options)
  requireChoice('The option local', local, [true, false])
  const name = quoteText(requireZone(requireText('The zone', zone)))
  const formula = `${local ? 'assume_zone' : 'to_zone'}(x, ${name})`
  return derive(
    this,
    convertColumns(table, chosenNames(table, columns, ['date'], ['date']), (vector) =>
      computeVector({ ...table, names: ['x'], vectors: [vector] }, formula, execution),
    ),
  )
}

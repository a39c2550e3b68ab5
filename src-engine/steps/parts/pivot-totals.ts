import { quoteName, quoteText } from '../../formula/index.ts'
import { TOTAL, type PivotSpec } from '../../kernels/pivot.ts'

/** `row` is one more row at the bottom, `column` one more at the right, and `both` adds the grand total. */
export const TOTALS = ['row', 'column', 'both'] as const
export type Totals = (typeof TOTALS)[number]

/** Without keys the only row is already that of all rows. */
export function totalsSpec(
  totals: Totals | undefined,
  keys: readonly unknown[],
  mark = 'is_total',
): Pick<PivotSpec, 'totalColumn' | 'mark'> {
  return {
    totalColumn: totals === 'column' || totals === 'both',
    mark: (totals === 'row' || totals === 'both') && keys.length > 0 ? mark : undefined,
  }
}

/** The first key, as the formula `text` gives it, with a word for the row of totals. */
export function totalLabelFormula(mark: string, text: string): string {
  return `if(${quoteName(mark)}, ${quoteText(TOTAL)}, ${text})`
}

import { useMemo } from 'react'
import { create } from 'zustand'
import { readPeriod } from '../../format/read-period.ts'
import { exactText, swapMarks } from '../../format/value.ts'
import { parseNumber } from '../../forms/operand.ts'
import type { Changes } from '../../grid/changes.tsx'
import type {
  ColumnInfo,
  Step,
  StepReport,
  TabState,
  Value,
  ViewInfo,
} from '../../host/protocol.ts'

/** True while old values have columns of their own, as in an export. */
export const useSideBySide = create<boolean>(() => false)

/** After these, a comparison's cells are still as it made them. */
const KEEPS_CELLS: readonly Step['kind'][] = [
  'check',
  'dropColumns',
  'dropMissing',
  'filter',
  'keepColumns',
  'sample',
  'sort',
  'topRows',
]

/** The comparison whose rows the view shows, if there is one. */
export function shownComparison(
  { steps, upTo }: TabState,
  view: ViewInfo,
): { report: StepReport; tolerance: number } | undefined {
  for (const report of view.steps.slice(0, upTo).reverse()) {
    const step = steps.find(({ id }) => id === report.id)
    if (report.status !== 'done' || !step || KEEPS_CELLS.includes(step.kind)) continue
    return step.kind === 'compare' ? { report, tolerance: step.tolerance ?? 0 } : undefined
  }
  return undefined
}

export function useShownChanges(tab: TabState, view: ViewInfo): Changes | undefined {
  const sideBySide = useSideBySide()
  const { report, tolerance = 0 } = shownComparison(tab, view) ?? {}
  const comparison = sideBySide ? undefined : report?.findings?.comparison
  return useMemo(
    () => comparison && { ...comparison, differ: (...cells) => differ(...cells, tolerance) },
    [comparison, tolerance],
  )
}

function differ(
  before: Value,
  after: Value,
  [older, newer]: readonly ColumnInfo[],
  tolerance: number,
): boolean {
  if (before === null || after === null) return before !== after
  if (older.type !== newer.type) {
    const earlier = spellings(before, older, newer)
    return !spellings(after, newer, older).some((text) => earlier.includes(text))
  }
  if (before === after || older.type !== 'number' || tolerance === 0) return before !== after
  const distance = Math.abs(Number(before) - Number(after))
  // The difference of two decimals has no more places than they have.
  const places = Math.max(placesOf(Number(before)), placesOf(Number(after)))
  return (places <= 22 ? Number(distance.toFixed(places)) : distance) > tolerance
}

function placesOf(value: number): number {
  const [digits, exponent = '0'] = value.toExponential().split('e')
  return Math.max(0, (digits.split('.')[1]?.length ?? 0) - Number(exponent))
}

/** The value's own text, and that of each value of the other type that it can be read as. */
function spellings(value: NonNullable<Value>, own: ColumnInfo, other: ColumnInfo): string[] {
  const text = exactText(value, own)
  if (other.type === 'boolean')
    return [
      text
        .trim()
        .toLowerCase()
        .replace(/^(yes|1)$/, 'true')
        .replace(/^(no|0)$/, 'false'),
    ]
  if (other.type === 'date') {
    const orders = ['$3-$1-$2', '$3-$2-$1'].map((order) =>
      text.replace(/^(\d\d?)[-/.](\d\d?)[-/.](\d{4})/, order),
    )
    return orders.map((each) =>
      (readPeriod(each).period ?? text)
        .replace(/Z$/, '')
        .replace(/ \d\d:\d\d$/, '$&:00')
        .replace(' 00:00:00', ''),
    )
  }
  if (other.type !== 'number') return [text]
  const bare = text
    .replace(/[\p{Sc}%\s']/gu, '')
    .replace(/^\((.*)\)$/, '-$1')
    .replace('−', '-')
  const numbers = [bare, swapMarks(bare)].map(parseNumber).filter((number) => !Number.isNaN(number))
  return [text, ...numbers.map(String)]
}

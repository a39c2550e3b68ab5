// The rows of a chart, left at their source: what `chart/chart-rows.ts` finds in a table.
import { columnNamed } from '../../columns/schema.ts'
import { quoteValue } from '../../formula/index.ts'
import { numberEdges, type Edges } from '../../kernels/statistics/neat-edges.ts'
import { schemaAfter } from '../../sources/flow.ts'
import type { Flow } from '../../sources/source.ts'
import { fencesOf, LARGEST_DRAWN } from '../chart/chart-rows.ts'
import { recordsOf } from '../chart/groups.ts'
import { computed, filtered, grouped, ROWS, selected, type Ask } from './ask.ts'

/** Some rows' values of one column. */
export interface Extent {
  readonly rows: number
  readonly low: number
  readonly high: number
}

export interface Axis extends Extent {
  readonly whole: boolean
  /** The least distance that was seen between values, or else 0. */
  readonly gap: number
}

export interface Drawable {
  readonly flow: Flow
  readonly rowCount: number
  readonly missing: number
  readonly infinite: number
  readonly axes: Readonly<Record<string, Axis>>
}

type Survey = Readonly<Record<string, number | boolean | null>> & { readonly rows: number }

const FINE_BINS = 4096
const SAMPLE_VALUES = 20_000
const FEWEST_BINS = 3

export const extentOf = (column: string) =>
  [ROWS, { op: 'min', column, name: 'low' }, { op: 'max', column, name: 'high' }] as const

/** `parts` are formulas by their part in the chart. Those named in `axes` are measured. */
export async function drawableAt(
  source: Flow,
  parts: Readonly<Record<string, string>>,
  axes: readonly string[],
  ask: Ask,
): Promise<Drawable> {
  const names = Object.keys(parts)
  const all = selected(computed(source, parts), names)
  const numbers = names.filter((name) => columnNamed(schemaAfter(all), name).type === 'number')
  const limit = quoteValue(LARGEST_DRAWN, 'number')
  const present = names.map((name) => `not isnull([${name}])`).join(' and ')
  const finite = [present, ...numbers.map((name) => `abs([${name}]) <= ${limit}`)].join(' and ')
  const wholes = axes
    .filter((name) => numbers.includes(name))
    .map((name) => [`whole_${name}`, `[${name}] = floor([${name}])`])
  const flags = { present, finite, ...Object.fromEntries(wholes) }
  const ends = axes.flatMap((column) =>
    (['min', 'max'] as const).map((op) => ({ op, column, name: `${op}_${column}` })),
  )
  const survey = grouped(computed(all, flags), Object.keys(flags), [ROWS, ...ends])
  const kinds = recordsOf<Survey>(await ask(survey))
  const drawn = kinds.filter((kind) => kind.finite)
  const axisOf = (name: string): Axis => ({
    rows: rowsIn(drawn),
    low: Math.min(...drawn.map((kind) => kind[`min_${name}`] as number)),
    high: Math.max(...drawn.map((kind) => kind[`max_${name}`] as number)),
    whole: drawn.every((kind) => kind[`whole_${name}`]),
    gap: 0,
  })
  return {
    flow: filtered(all, finite),
    rowCount: rowsIn(kinds),
    missing: rowsIn(kinds.filter((kind) => !kind.present)),
    infinite: rowsIn(kinds.filter((kind) => kind.present && !kind.finite)),
    axes: Object.fromEntries(axes.map((name) => [name, axisOf(name)])),
  }
}

/** Takes a closer look at a number axis, and unless they are `kept` leaves out its outliers. */
export async function focused(
  drawable: Drawable,
  name: string,
  kept: boolean,
  ask: Ask,
): Promise<Drawable> {
  const axis = drawable.axes[name]
  const width = 2 ** Math.ceil(Math.log2((axis.high - axis.low) / FINE_BINS))
  if (!(width > 0 && width < Infinity)) return drawable
  const cut = computed(drawable.flow, { cut: `floor([${name}] / ${quoteValue(width, 'number')})` })
  const bins = recordsOf<Extent>(await ask(grouped(cut, ['cut'], extentOf(name))))
  bins.sort((a, b) => a.low - b.low)
  const sample = spreadOver(bins, (bin, share) => (share < 0.5 ? bin.low : bin.high))
  const [least, most] = (!kept && fencesOf(sample)) || [-Infinity, Infinity]
  const inside = bins.filter(({ low, high }) => high >= least && low <= most)
  if (inside.length === 0) return drawable
  const [low, high] = [inside[0].low, inside.at(-1)!.high]
  const gaps = inside.slice(1).map((bin, index) => bin.low - inside[index].low)
  const gap = inside.every((bin) => bin.low === bin.high) ? Math.min(...gaps) : 0
  const within = `[${name}] >= ${quoteValue(low, 'number')} and [${name}] <= ${quoteValue(high, 'number')}`
  return {
    ...drawable,
    flow: inside.length < bins.length ? filtered(drawable.flow, within) : drawable.flow,
    axes: { ...drawable.axes, [name]: { ...axis, rows: rowsIn(inside), low, high, gap } },
  }
}

export function edgesAlong({ low, high, whole, gap }: Axis, most: number): Edges {
  const possible = gap > 0 ? Math.round((high - low) / gap) + 1 : most
  return numberEdges({ low, high, whole }, Math.max(FEWEST_BINS, Math.min(most, possible)))
}

/** A value for each of some evenly spaced rows, of parts that are in order. */
export function spreadOver<Part extends { readonly rows: number }>(
  parts: readonly Part[],
  valueOf: (part: Part, share: number) => number,
): Float64Array {
  const total = rowsIn(parts)
  const length = Math.min(total, SAMPLE_VALUES)
  let [at, passed] = [0, 0]
  return Float64Array.from({ length }, (_, index) => {
    while (passed + parts[at].rows <= (index * total) / length) passed += parts[at++].rows
    return valueOf(parts[at], index / length)
  })
}

export function rowsIn(parts: readonly { readonly rows: number }[]): number {
  return parts.reduce((sum, { rows }) => sum + rows, 0)
}

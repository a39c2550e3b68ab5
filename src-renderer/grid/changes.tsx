// Draws a comparison of two tables: each column once, with the old value in the cells that changed.
import { type ReactNode, useMemo } from 'react'
import { type Formatter, exactText } from '../format/value.ts'
import type { ColumnInfo, Value } from '../host/protocol.ts'
import { cellLook } from './cell-text.tsx'
import { Change, CutChange, isCut } from './change-text.tsx'
import type { ColumnLayout } from './column-layout.ts'
import type { RowCache } from './row-cache.ts'
import type { GridColumn } from './use-columns.ts'
import type { ShownView } from './use-shown-view.ts'
import './changes.css'

/** By the names of the view's columns. */
export interface Changes {
  /** It says `added`, `removed` or `changed`. */
  readonly change: string
  readonly columns: readonly { name: string; before: string; after: string; changed: number }[]
  readonly differ: (before: Value, after: Value, columns: readonly ColumnInfo[]) => boolean
}

/** By positions in the view. */
export interface ChangeMarks extends Pick<Changes, 'differ'> {
  readonly viewId: string
  readonly change: number
  readonly labels: ReadonlyMap<number, string>
  readonly befores: ReadonlyMap<number, { index: number; info: ColumnInfo; format: Formatter }>
}

const WIDEST = 420

/** The view and the layout without the columns of old values, and with room for those in the others. */
export function useChanges(
  shown: ShownView,
  layout: ColumnLayout,
  changes: Changes | undefined,
): { shown: ShownView; layout: ColumnLayout; marks?: ChangeMarks } {
  return useMemo(() => {
    const { columns } = shown.view
    const places = new Map(columns.map(({ name }, index) => [name, index]))
    const change = changes && places.get(changes.change)
    if (change === undefined) return { shown, layout }
    const pairs = changes!.columns.filter(
      (pair) => places.has(pair.before) && places.has(pair.after),
    )
    const fittedWidths = new Map(shown.fittedWidths)
    const befores = pairs.map(({ before, after, changed }) => {
      const both = 0.8 * (fittedWidths.get(before)! + fittedWidths.get(after)!)
      if (changed > 0)
        fittedWidths.set(
          after,
          Math.max(fittedWidths.get(after)!, Math.min(WIDEST, Math.ceil(both))),
        )
      const index = places.get(before)!
      const old = { index, info: columns[index], format: shown.formatters[index] }
      return [places.get(after)!, old] as const
    })
    // Columns with changes come first, until the user chooses an order.
    const last = pairs.filter(({ changed }) => changed === 0).map(({ after }) => after)
    const first = [...places.keys()].filter((name) => !last.includes(name))
    const order = layout.order.some((name) => name === changes!.change) ? layout.order : first
    const labels = new Map(
      pairs.map(({ name, after }) => [places.get(after)!, places.has(name) ? after : name]),
    )
    return {
      shown: { ...shown, fittedWidths },
      layout: {
        ...layout,
        order,
        hidden: [...layout.hidden, ...pairs.map(({ before }) => before)],
      },
      marks: {
        viewId: shown.view.id,
        change,
        labels,
        befores: new Map(befores),
        differ: changes!.differ,
      },
    }
  }, [shown, layout, changes])
}

/** The view's columns that these are drawn from. */
export function indexesBehind(columns: readonly GridColumn[], marks?: ChangeMarks): number[] {
  const own = columns.map(({ index }) => index)
  if (!marks) return own
  const befores = own.flatMap((index) => marks.befores.get(index)?.index ?? [])
  return [...new Set([...own, marks.change, ...befores])]
}

/** What a cell shows in place of its plain `look`. */
export function markedLook(
  look: ReturnType<typeof cellLook>,
  { viewId, change, befores, differ }: ChangeMarks,
  cache: RowCache,
  row: number,
  { index, info }: GridColumn,
): ReturnType<typeof cellLook> {
  const kind = cache.read(row, change)
  const old = befores.get(index)
  const [before, after] = [old && cache.read(row, old.index), cache.read(row, index)]
  const tinted = (plain: typeof look): typeof look =>
    kind === 'added' || kind === 'removed'
      ? { ...plain, className: `${plain.className} cell-${kind}` }
      : plain
  if (!old || before === undefined || after === undefined) return tinted(look)
  const was = cellLook(before, old.info, old.format)
  if (kind === 'removed')
    return tinted({ ...was, children: was.children && <del>{was.children}</del> })
  if (kind === 'changed' && before === after && isCut(after)) {
    const cell = { viewId, row, before: old.index, after: index }
    return { ...look, children: <CutChange {...cell}>{look.children}</CutChange> }
  }
  if (kind !== 'changed' || !differ(before, after, [old.info, info])) return tinted(look)

  // Two values that are rounded alike are written out.
  const inFull = was.children !== undefined && was.children === look.children
  const [from, to] = [
    inFull ? exactText(before!, old.info) : wordsOf(was),
    inFull ? exactText(after!, info) : wordsOf(look),
  ]
  return {
    className: `cell cell-${info.type} cell-changed`,
    title: `Was ${was.title ?? String(from)}`,
    children: <Change from={from} to={to} />,
  }
}

function wordsOf(look: ReturnType<typeof cellLook>): ReactNode {
  return look.children ?? look['aria-label']
}

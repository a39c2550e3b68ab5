import type { ColumnFormat, ColumnInfo } from '../host/protocol.ts'

/** How the user arranged the columns, by name. Names that a view lacks are ignored. */
export interface ColumnLayout {
  /** Columns that are not named here follow, in the view's order. */
  readonly order: readonly string[]
  readonly hidden: readonly string[]
  readonly pinned: readonly string[]
  /** In pixels. Other columns fit their content. */
  readonly widths: readonly (readonly [name: string, width: number])[]
  readonly formats?: readonly (readonly [name: string, format: ColumnFormat])[]
}

export type Formats = NonNullable<ColumnLayout['formats']>

export const NATURAL_LAYOUT: ColumnLayout = { order: [], hidden: [], pinned: [], widths: [] }

/** Without a width the column fits its content again. */
export function withWidth(layout: ColumnLayout, name: string, width?: number): ColumnLayout {
  const others = layout.widths.filter(([other]) => other !== name)
  return { ...layout, widths: width === undefined ? others : [...others, [name, width]] }
}

/** The format that was chosen for the column, unless that was when it had another type. */
export function formatIn(
  { formats }: Pick<ColumnLayout, 'formats'>,
  { name, type, shownAs }: ColumnInfo,
): ColumnFormat | undefined {
  const format = formats?.find(([other]) => other === name)?.[1]
  if (format && 'named' in format) return format.named === shownAs ? format : undefined
  if (format && 'clock' in format) return shownAs === 'duration' ? format : undefined
  return format && type === ('pattern' in format ? 'date' : 'number') ? format : undefined
}

export function withMark(
  layout: ColumnLayout,
  mark: 'hidden' | 'pinned',
  name: string,
  on: boolean,
): ColumnLayout {
  const others = layout[mark].filter((other) => other !== name)
  return { ...layout, [mark]: on ? [...others, name] : others }
}

/** Puts a column where `target` is, pinned if that is. `names` are all the view's columns. */
export function withMove(
  layout: ColumnLayout,
  names: readonly string[],
  name: string,
  target: string,
): ColumnLayout {
  const pinned = layout.pinned.includes(target)
  const marked =
    layout.pinned.includes(name) === pinned ? layout : withMark(layout, 'pinned', name, pinned)
  const order = pinned ? [...marked.pinned] : [...new Set([...layout.order, ...names])]
  const place = order.indexOf(target)
  order.splice(place, 0, ...order.splice(order.indexOf(name), 1))
  return { ...marked, [pinned ? 'pinned' : 'order']: order }
}

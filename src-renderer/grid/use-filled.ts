import { useMemo } from 'react'
import { fillWidths } from './fill-widths.ts'
import { fitWidth } from './fit-width.ts'
import type { ShownView } from './use-shown-view.ts'

/** Enough of a name to tell the keys apart. */
const NAME_CHARACTERS = 8

/** Refits the columns to `room`, if the first `keyCount` are given as keys. If it is tight, names wrap. */
export function useFilled(shown: ShownView, room: number, keyCount?: number): ShownView {
  return useMemo(() => {
    if (keyCount === undefined) return shown
    const { view, formatters, sample, fittedWidths } = shown
    const isTight = [...fittedWidths.values()].reduce((sum, width) => sum + width, 0) > room
    const ranges = view.columns.map((column, index) => {
      const shortened = { ...column, name: column.name.slice(0, NAME_CHARACTERS) }
      return {
        fitted: fittedWidths.get(column.name)!,
        least:
          index < keyCount
            ? fitWidth(shortened, formatters[index], sample[index])
            : isTight
              ? fitWidth(column, formatters[index], sample[index], true)
              : undefined,
      }
    })
    const widths = fillWidths(ranges, room)
    const filled = new Map(view.columns.map(({ name }, index) => [name, widths[index]]))
    return { ...shown, fittedWidths: filled }
  }, [shown, room, keyCount])
}

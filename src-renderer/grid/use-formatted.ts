import { useMemo } from 'react'
import { formatterOf } from '../format/value.ts'
import { type Formats, formatIn } from './column-layout.ts'
import { fitWidth } from './fit-width.ts'
import type { ShownView } from './use-shown-view.ts'

/** The view in the formats that the user chose, with those columns fitted again. */
export function useFormatted(
  shown: ShownView,
  chosen: Formats | undefined,
  inherited: Formats | undefined,
): ShownView {
  return useMemo(() => {
    const formats = [...(chosen ?? []), ...(inherited ?? [])]
    if (formats.length === 0) return shown
    const fittedWidths = new Map(shown.fittedWidths)
    const formatters = shown.view.columns.map((column, index) => {
      const format = formatIn({ formats }, column)
      if (!format) return shown.formatters[index]
      const formatter = formatterOf(format, column)
      fittedWidths.set(column.name, fitWidth(column, formatter, shown.sample[index]))
      return formatter
    })
    return { ...shown, formatters, fittedWidths }
  }, [shown, chosen, inherited])
}

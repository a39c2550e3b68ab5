import { useMemo } from 'react'
import { type Formats, formatIn } from '../grid/column-layout.ts'
import type { ColumnFormat, ColumnInfo, Step, ViewInfo } from '../host/protocol.ts'
import { findTab } from './app.ts'
import { appliedSteps } from './applied-steps.ts'
import { documentOf, useDocument } from './document.ts'
import { focusOf } from './focus.ts'
import { formatsMadeBy } from './inherited-formats.ts'
import { shownSteps } from './steps.ts'

/** The formats that the user chose, and after them those that the steps pass on to their columns. */
function formatsAfter(view: ViewInfo, steps: readonly Step[], chosen: Formats = []): Formats {
  if (chosen.length === 0) return chosen
  let inherited: Formats = []
  for (const { step, report, output } of appliedSteps(view, steps)) {
    inherited = [...formatsMadeBy(step, report, output, [...chosen, ...inherited]), ...inherited]
  }
  return [...chosen, ...inherited]
}

/** Those of a tab's own view. */
export function useFormats(view: ViewInfo): Formats {
  const { steps, upTo, layout } = useDocument(view.tabId)
  const { formats } = layout.columns
  return useMemo(
    () => formatsAfter(view, steps.slice(0, upTo), formats),
    [view, steps, upTo, formats],
  )
}

function formatsOf(view: ViewInfo): Formats {
  const { groupView, groupFormats = [] } = focusOf(view.tabId)
  if (view.id === groupView?.id) return groupFormats
  const document = documentOf(view.tabId)
  const own = findTab(view.tabId)?.view ?? view
  return formatsAfter(own, shownSteps(document), document.layout.columns.formats)
}

/** The format that the user chose for a column, or for the one that it is made from. */
export function chosenFormat(view: ViewInfo, column: ColumnInfo): ColumnFormat | undefined {
  return formatIn({ formats: formatsOf(view) }, column)
}

/** For a file: those of the view's columns at these positions, by default all. Times and units stay so. */
export function chosenFormats(
  view: ViewInfo,
  positions: readonly number[] = [...view.columns.keys()],
): (ColumnFormat | null)[] {
  const formats = formatsOf(view)
  return positions.map((index) => {
    const column = view.columns[index]
    return formatIn({ formats }, column) ?? ownFormat(view.tabId, column) ?? null
  })
}

function ownFormat(tabId: string, column: ColumnInfo): ColumnFormat | undefined {
  const { shownAs, unit } = column
  if (unit) return shownFormat(tabId, column)
  if (shownAs !== 'duration') return shownAs && { named: shownAs }
  return shownFormat(tabId, column) ?? { clock: 'h:mm:ss' }
}

/** The format in which the grid shows a column, chosen or not. */
export function shownFormat(tabId: string, column: ColumnInfo): ColumnFormat | undefined {
  const format = focusOf(tabId).formats?.get(column.name)
  return format && formatIn({ formats: [[column.name, format]] }, column)
}

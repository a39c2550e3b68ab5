import { startColumn } from '../../../forms/defaults.ts'
import { firstValues, sampledValues } from '../../../host/read-view.ts'
import type { ColumnContext } from '../../../state/command.ts'
import { looksLikeJson } from './guess-shape.ts'

const LOOKED_AT = { columns: 200, rows: 50 }

/** The current column if it holds JSON, or else the first that does. */
export async function jsonColumn(context: ColumnContext): Promise<string> {
  const { view, column } = context
  if (looksLikeJson(await sampledValues(view, column.name))) return column.name
  const places = view.columns
    .flatMap(({ type }, place) => (type === 'text' ? place : []))
    .slice(0, LOOKED_AT.columns)
  const values = places.length > 0 ? await firstValues(view, places, LOOKED_AT.rows) : []
  const found = values.findIndex((cells) => looksLikeJson(cells))
  return found < 0 ? startColumn(context, 'text') : view.columns[places[found]].name
}

import { countOf, formatCount } from '../../../format/quantity.ts'
import type { ViewInfo } from '../../../host/protocol.ts'
import type { Preview } from './use-preview.ts'

/** What applying the step would do to the size of the table. */
export function outcomeText(preview: Preview, input: ViewInfo | undefined): string {
  const text = sizeText(preview, input)
  return input?.large && text && !preview.pending ? `${text}, in the first rows` : text
}

function sizeText(preview: Preview, input: ViewInfo | undefined): string {
  const { result, compared, join, pending } = preview
  if (pending) return 'Counting…'
  const rows = result?.rowCount ?? join?.rowCount
  if (!input || rows === undefined) return ''
  const before = countOf(input.rowCount, 'row')
  if (compared === 'some') return `Changes ${formatCount(rows)} of ${before}`
  if (preview.dropped)
    return rows > 0 ? `${formatCount(input.rowCount - rows)} of ${before}` : before
  const columns = join?.columns.length ?? result!.columns.length
  if (!compared && columns !== input.columns.length)
    return `${countOf(rows, 'row')}, ${countOf(columns, 'column')}`
  return rows < input.rowCount ? `${formatCount(rows)} of ${before}` : countOf(rows, 'row')
}

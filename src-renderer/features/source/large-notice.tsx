import type { ReactNode } from 'react'
import { Notice } from '../../design/notice.tsx'
import { allRowsText, firstRowsText } from '../../format/extent.ts'
import type { ViewInfo } from '../../host/protocol.ts'

export function LargeNotice({ view }: { readonly view: ViewInfo }): ReactNode {
  if (!view.large || view.partial) return null
  const where = view.source?.place === 'trino' ? 'stays in Trino' : 'is too large to hold'
  return (
    <Notice tone="info">
      This table {where}, so these are only {firstRowsText(view)}. Steps, groups, the Profile panel,
      charts and export work on {view.large.rowCount !== undefined && 'all '}
      {allRowsText(view)}.
    </Notice>
  )
}

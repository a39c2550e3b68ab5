import type { ReactNode } from 'react'
import { ChartPanel } from '../features/chart/chart-panel.tsx'
import { EnginePanel } from '../features/engine/engine-panel.tsx'
import { ExportDialog } from '../features/export/export-dialog.tsx'
import { GroupPanel } from '../features/group-by/group-panel.tsx'
import { ProfilePanel } from '../features/profile/profile-panel.tsx'
import { ColumnsPanel } from '../features/table/columns-panel.tsx'
import { RowPanel } from '../features/table/row-panel.tsx'
import type { Panel, PanelProps } from '../state/panel.ts'
import { openDialog } from '../state/screen.ts'

/** The side panels, by the id that `openPanel` takes. */
export const PANELS: Readonly<Record<string, Panel>> = {
  group: { title: 'Group', width: 440, share: 0.3, canFill: true, Component: GroupPanelWithExport },
  profile: { title: 'Profile', width: 320, Component: ProfilePanel },
  chart: { title: 'Chart', width: 720, canFill: true, Component: ChartPanel },
  row: { title: 'Row details', width: 340, followsCell: true, Component: RowPanel },
  columns: { title: 'Columns', width: 280, Component: ColumnsPanel },
  engine: { title: 'Engine', width: 320, Component: EnginePanel },
}

function GroupPanelWithExport({ tab, view }: PanelProps): ReactNode {
  const exportGroups = (): void => openDialog(<ExportDialog tabId={tab.id} initialScope="groups" />)
  return <GroupPanel tab={tab} view={view} onExport={exportGroups} />
}

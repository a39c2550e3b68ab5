import type { ReactNode } from 'react'
import { ChartPanel } from '../features/chart/chart-panel.tsx'
import { EnginePanel } from '../features/engine/engine-panel.tsx'
import { ExportDialog } from '../features/export/export-dialog.tsx'
import { GroupPanel } from '../features/group-by/group-panel.tsx'
import { ProfilePanel } from '../features/profile/profile-panel.tsx'
import { ColumnsPanel } from '../features/table/columns-panel.tsx'
import { RowPanel } from '../features/table/row-panel.tsx'
import { request } from '../host/request.ts'
import { useApp } from '../state/app.ts'
import type { Panel, PanelProps } from '../state/panel.ts'
import { openDialog, openPanel, useScreen } from '../state/screen.ts'

/** The side panels, by the id that `openPanel` takes. */
export const PANELS: Readonly<Record<string, Panel>> = {
  group: {
    title: 'Group',
    width: 440,
    share: 0.3,
    canFill: true,
    comesBack: true,
    Component: GroupPanelWithExport,
  },
  profile: { title: 'Profile', width: 320, Component: ProfilePanel },
  chart: {
    title: 'Chart',
    width: 720,
    share: 0.45,
    canFill: true,
    comesBack: true,
    Component: ChartPanel,
  },
  row: { title: 'Row details', width: 340, followsCell: true, Component: RowPanel },
  columns: { title: 'Columns', width: 280, Component: ColumnsPanel },
  engine: { title: 'Engine', width: 320, Component: EnginePanel },
}

function GroupPanelWithExport({ tab, view }: PanelProps): ReactNode {
  const exportGroups = (): void => openDialog(<ExportDialog tabId={tab.id} initialScope="groups" />)
  return <GroupPanel tab={tab} view={view} onExport={exportGroups} />
}

/** Opens the panel that was left open, and keeps the host told. */
export function restorePanel(): void {
  const lasting = (id = ''): string | undefined => (PANELS[id]?.comesBack ? id : undefined)
  const { panel: left, tabs } = useApp.getState()
  if (tabs.length > 0) openPanel(lasting(left))
  else if (left) void request('setPanel', {})
  useScreen.subscribe(({ panel }, before) => {
    if (lasting(panel) !== lasting(before.panel))
      void request('setPanel', { panel: lasting(panel) })
  })
}

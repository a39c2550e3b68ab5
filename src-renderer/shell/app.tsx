import { Fragment, type ReactNode, useEffect } from 'react'
import { Toasts } from '../design/toast.tsx'
import { activeTab, useApp } from '../state/app.ts'
import { closeDialog, useScreen } from '../state/screen.ts'
import { DropTarget } from './drop-target.tsx'
import { FaultBoundary } from './fault-boundary.tsx'
import { Palette } from './palette.tsx'
import { ShortcutsDialog } from './shortcuts-dialog.tsx'
import { SidePanel, focusPanel } from './side-panel.tsx'
import { StartScreen } from './start-screen.tsx'
import { StatusBar } from './status-bar.tsx'
import { StepsArea } from './steps-area.tsx'
import { TabBar } from './tab-bar.tsx'
import { TableArea } from './table-area.tsx'
import { Toolbar } from './toolbar.tsx'
import './shell.css'

export function App(): ReactNode {
  const tab = useApp(activeTab)
  const { dialog, paletteOpen, shortcutsOpen, stepsOpen, panel } = useScreen()
  const name = tab?.name
  useEffect(() => {
    document.title = name ? `${name} – Octopus` : 'Octopus'
  }, [name])
  useEffect(() => void (panel && focusPanel(panel)), [panel])
  return (
    <div className="app">
      <TabBar />
      {tab ? (
        <Fragment key={tab.id}>
          <Toolbar tab={tab} />
          <div className="workspace">
            {stepsOpen && (
              <FaultBoundary>
                <StepsArea tab={tab} />
              </FaultBoundary>
            )}
            <main className="table-area">
              <h1 className="visually-hidden">{tab.name}</h1>
              <FaultBoundary>
                <TableArea tab={tab} />
              </FaultBoundary>
            </main>
            {panel && tab.view && <SidePanel id={panel} tab={tab} view={tab.view} />}
          </div>
          <StatusBar tab={tab} />
        </Fragment>
      ) : (
        <StartScreen />
      )}
      <FaultBoundary onRetry={closeDialog}>{dialog}</FaultBoundary>
      {paletteOpen && <Palette />}
      {shortcutsOpen && <ShortcutsDialog />}
      <Toasts />
      <DropTarget />
    </div>
  )
}

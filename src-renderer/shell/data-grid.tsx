import { type ReactNode, useMemo, useState } from 'react'
import { PointMenu } from '../design/menu.tsx'
import { Editable } from '../features/edit/editable.tsx'
import { useShownChanges } from '../features/compare/shown-comparison.ts'
import { firstConversion } from '../features/editors/values/change-type-kind.tsx'
import { ConversionOffer } from '../features/editors/values/conversion-offer.tsx'
import { useHeaderProfiles } from '../features/profile/commands.ts'
import { HEADER_PROFILE } from '../features/profile/header-profile.tsx'
import { startStep } from '../features/steps/step-dialog.tsx'
import { sortByHeader, sortKeysOfView } from '../features/table/sort.ts'
import type { HeaderSlot } from '../grid/grid-header.tsx'
import type { MenuRequest } from '../grid/grid-options.ts'
import { Grid } from '../grid/grid.tsx'
import type { ColumnInfo, ViewInfo } from '../host/protocol.ts'
import { findTab } from '../state/app.ts'
import { changeLayout, useDocument } from '../state/document.ts'
import { focusOf, setFocus, useFocus } from '../state/focus.ts'
import { useFormats } from '../state/formats.ts'
import { focusGrid } from '../state/go-to-cell.ts'
import { keyColumns } from '../state/key-columns.ts'
import type { PanelProps } from '../state/panel.ts'
import { openPanel } from '../state/screen.ts'
import { menuSections, runCommand } from './commands.ts'

function changeType(view: ViewInfo, column: ColumnInfo): void {
  // The offer goes once it is taken, so the keyboard cannot return to it.
  focusGrid()
  const context = { tab: findTab(view.tabId)!, view, column }
  void startStep({ kind: 'changeType', start: firstConversion }, context)
}

const UNDER_NAMES: HeaderSlot = {
  height: HEADER_PROFILE.height,
  Component: (props) => (
    <>
      <HEADER_PROFILE.Component {...props} />
      <ConversionOffer
        view={props.view}
        column={props.column}
        isActive={props.isActive}
        onAccept={changeType}
      />
    </>
  ),
}

/** The tab's main table. */
export function DataGrid({ tab, view }: PanelProps): ReactNode {
  const { layout, steps, upTo } = useDocument(tab.id)
  const keys = useMemo(() => keyColumns(view, steps.slice(0, upTo)), [view, steps, upTo])
  const selection = useFocus(tab.id, 'selection')
  const search = useFocus(tab.id, 'search')
  const formats = useFormats(view)
  const profiles = useHeaderProfiles()
  const changes = useShownChanges(tab, view)
  const [menu, setMenu] = useState<MenuRequest>()
  const closeMenu = (): void => {
    setMenu(undefined)
    focusGrid()
  }
  return (
    <>
      <Editable view={view}>
        <Grid
          label="Data"
          view={view}
          sortKeys={sortKeysOfView(tab)}
          layout={layout.columns}
          inherited={formats}
          keys={keys}
          selection={selection}
          search={search}
          changes={changes}
          memory={focusOf(tab.id).scroll}
          headerSlot={profiles ? UNDER_NAMES : undefined}
          rowNumbers
          takesFocus
          editable
          onLayout={(columns) => changeLayout(tab.id, { columns })}
          onSelect={(next) => setFocus(tab.id, { selection: next })}
          onColumns={(shownColumns) => setFocus(tab.id, { shownColumns })}
          onFormats={(formats) => setFocus(tab.id, { formats })}
          onSort={(column, add) => sortByHeader(tab.id, column, add)}
          onOpenCell={() => openPanel('row')}
          onMenu={setMenu}
          onZone={() => runCommand('set-zone')}
        />
      </Editable>
      {menu && (
        <PointMenu
          label={menu.on === 'column' ? 'Column' : 'Cell'}
          x={menu.x}
          y={menu.y}
          sections={() => menuSections(menu.on)}
          onClose={closeMenu}
        />
      )}
    </>
  )
}

// The first table takes twice as long to draw as any later one, while code is compiled and fonts are
// set up. So a made-up tab is laid out once, while the user is still choosing a file.
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { HEADER_PROFILE } from '../features/profile/header-profile.tsx'
import { NATURAL_LAYOUT } from '../grid/column-layout.ts'
import { ShownGrid } from '../grid/grid.tsx'
import type { FetchRows } from '../grid/row-cache.ts'
import { FIRST_CELL } from '../grid/selection.ts'
import { prepareView } from '../grid/use-shown-view.ts'
import type { TabState, ViewInfo } from '../host/protocol.ts'
import { StatusBar } from './status-bar.tsx'
import { StepsArea } from './steps-area.tsx'
import { Toolbar } from './toolbar.tsx'

const NAME = 'rehearsal'
const TYPES = ['number', 'text', 'date', 'number'] as const

const view: ViewInfo = {
  id: NAME,
  tabId: NAME,
  columns: TYPES.map((type, at) => ({ name: `${type} ${at}`, type })),
  rowCount: 50,
  sourceRowCount: 50,
  partial: true,
  steps: [],
  renames: [],
  milliseconds: 0,
  bytes: 0,
}

const tab: TabState = {
  id: NAME,
  name: NAME,
  path: NAME,
  sample: false,
  status: 'loading',
  overrides: {},
  warnings: [],
  steps: [],
  view,
}

const fetchRows: FetchRows = async ({ from, to, columns }) => ({
  from,
  columns: columns.map((column) =>
    Array.from({ length: to - from }, (_, row) => (TYPES[column] === 'text' ? NAME : row / 4)),
  ),
})

const ignore = (): void => undefined

/** Nothing is ever seen of it, since it is gone again before the next frame. */
export async function rehearse(): Promise<void> {
  const shown = await prepareView(view, fetchRows, new AbortController().signal)
  const stage = document.body.appendChild(document.createElement('div'))
  stage.className = 'app'
  const root = createRoot(stage)
  flushSync(() =>
    root.render(
      <>
        <Toolbar tab={tab} />
        <div className="workspace">
          <StepsArea tab={tab} />
          <ShownGrid
            label={NAME}
            shown={{ ...shown, sortKeys: [] }}
            layout={NATURAL_LAYOUT}
            selection={FIRST_CELL}
            headerSlot={HEADER_PROFILE}
            rowNumbers
            onLayout={ignore}
            onSelect={ignore}
            onSort={ignore}
          />
        </div>
        <StatusBar tab={tab} />
      </>,
    ),
  )
  stage.getBoundingClientRect()
  root.unmount()
  stage.remove()
}

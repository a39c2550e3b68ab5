import { ChevronLeft, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { TYPE_ICONS, TYPE_LABELS } from '../../format/column-type.ts'
import { selectCell } from '../../grid/selection.ts'
import type { ColumnInfo, ViewInfo } from '../../host/protocol.ts'
import { useRequest } from '../../host/use-request.ts'
import { setFocus, useFocus } from '../../state/focus.ts'
import type { PanelProps } from '../../state/panel.ts'
import { shownColumnsOf } from '../../state/selected-range.ts'
import { Figures } from './figures.tsx'
import { HistogramBars } from './histogram.tsx'
import { type Part, keepPart, othersText, partMissing } from './parts.ts'
import { ValueBar } from './value-bar.tsx'
import './profile.css'

/** In milliseconds: the columns that an arrow key runs across are not worth a start. */
const DETAILS_DELAY = 30
const SOURCE_DELAY = 300

const OMITTED = {
  spread:
    'There are too many different values to hold, so the quartiles and the histogram are left out.',
  values:
    'There are too many different values to hold, so the figures that need them all are left out.',
}

/** The profile of the active cell's column. */
export function ProfilePanel({ view }: PanelProps): ReactNode {
  const { focus } = useFocus(view.tabId, 'selection')
  useFocus(view.tabId, 'shownColumns')
  const shown = shownColumnsOf(view)
  if (shown.length === 0) return <p className="panel-section muted">There is no column to show.</p>
  const place = Math.min(focus.column, shown.length - 1)
  const column = view.columns[shown[place]]
  const TypeIcon = TYPE_ICONS[column.type]
  const moveBy = (side: number): void => {
    const next = (place + side + shown.length) % shown.length
    setFocus(view.tabId, { selection: selectCell({ ...focus, column: next }) })
  }
  return (
    <div className="panel-scroll">
      <div className="panel-section row">
        <TypeIcon className="muted" aria-label={TYPE_LABELS[column.type]} />
        <h3 className="profile-name grow truncate" title={column.name}>
          {column.name}
        </h3>
        <IconButton small icon={ChevronLeft} label="Previous column" onClick={() => moveBy(-1)} />
        <IconButton small icon={ChevronRight} label="Next column" onClick={() => moveBy(1)} />
      </div>
      {view.partial ? (
        <p className="panel-section muted">The profile follows when the whole file is read.</p>
      ) : (
        <ColumnProfile key={`${column.type} ${column.name}`} view={view} column={column} />
      )}
    </div>
  )
}

function ColumnProfile({
  view,
  column,
}: {
  readonly view: ViewInfo
  readonly column: ColumnInfo
}): ReactNode {
  const input = { viewId: view.id, column: column.name }
  const held = useRequest('columnOverview', view.large ? undefined : input)
  const details = useRequest('columnDetails', input, view.large ? SOURCE_DELAY : DETAILS_DELAY)
  const overview = view.large ? details : held
  const error = overview.error ?? details.error
  const { histogram, rows = 0, missing = 0 } = overview.value ?? {}
  const figures = details.value
  const keepUnless =
    (outdated: boolean) =>
    (part: Part): void => {
      if (!outdated) keepPart(view.tabId, part)
    }
  const keepValue = keepUnless(details.pending)
  return (
    <>
      {histogram && missing < rows && (
        <section className="panel-section profile stack tight" aria-busy={overview.pending}>
          <HistogramBars
            histogram={histogram}
            column={column}
            rows={rows}
            onKeep={keepUnless(overview.pending)}
          />
          <p className="field-hint">
            Drag to filter, or use Shift, arrows and Enter.
            {histogram.below + histogram.above > 0 && ' Grey bars hold the outliers.'}
          </p>
        </section>
      )}
      <section className="panel-section profile" aria-label="Figures" aria-busy={details.pending}>
        {error && <Notice tone="error">{error.message}</Notice>}
        {figures ? (
          <Figures
            details={figures}
            column={column}
            onKeepMissing={() => keepValue(partMissing(figures.missing, column))}
          />
        ) : (
          !error && <p className="muted">Counting…</p>
        )}
        {figures?.omitted && <p className="field-hint">{OMITTED[figures.omitted]}</p>}
      </section>
      {figures && figures.top.length > 0 && (
        <section
          className="panel-section profile stack tight"
          aria-label="Top values"
          aria-busy={details.pending}
        >
          <h4 className="eyebrow">Top values</h4>
          <div className="profile-values">
            {figures.top.map((value, rank) => (
              <ValueBar
                key={rank}
                value={value}
                column={column}
                rows={figures.rows}
                onKeep={keepValue}
              />
            ))}
          </div>
          {figures.distinct > figures.top.length && (
            <p className="field-hint figures">{othersText(figures)}</p>
          )}
        </section>
      )}
    </>
  )
}

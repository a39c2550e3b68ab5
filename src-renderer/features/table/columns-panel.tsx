import { useVirtualizer } from '@tanstack/react-virtual'
import { Pin, PinOff } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button, IconButton } from '../../design/button.tsx'
import { Checkbox, TextInput } from '../../design/field.tsx'
import { TYPE_ICONS } from '../../format/column-type.ts'
import { countOf, formatCount } from '../../format/quantity.ts'
import { type ColumnLayout, withMark } from '../../grid/column-layout.ts'
import { changeLayout, useDocument } from '../../state/document.ts'
import type { PanelProps } from '../../state/panel.ts'
import './table.css'

const LINE_HEIGHT = 28

export function ColumnsPanel({ tab, view }: PanelProps): ReactNode {
  const layout = useDocument(tab.id).layout.columns
  const [query, setQuery] = useState('')
  const [scroller, setScroller] = useState<HTMLElement | null>(null)
  const listed = view.columns.filter(({ name }) => name.toLowerCase().includes(query.toLowerCase()))
  const lines = useVirtualizer({
    count: listed.length,
    getScrollElement: () => scroller,
    estimateSize: () => LINE_HEIGHT,
    overscan: 8,
  })
  const hidden = new Set(layout.hidden)
  const hiddenCount = view.columns.filter(({ name }) => hidden.has(name)).length
  const arrange = (columns: ColumnLayout): void => changeLayout(tab.id, { columns })
  const showListed = (show: boolean): void => {
    const names = new Set(listed.map(({ name }) => name))
    arrange({
      ...layout,
      hidden: show
        ? layout.hidden.filter((name) => !names.has(name))
        : [...new Set([...hidden, ...names])],
    })
  }
  return (
    <>
      <div className="panel-section stack tight">
        <TextInput
          aria-label="Find a column"
          placeholder="Find a column…"
          value={query}
          onChange={setQuery}
        />
        <div className="row">
          <span className="grow muted figures">
            {hiddenCount > 0
              ? `${formatCount(hiddenCount)} hidden`
              : countOf(view.columns.length, 'column')}
          </span>
          <Button variant="link" onClick={() => showListed(true)}>
            Show {query ? 'these' : 'all'}
          </Button>
          <Button variant="link" onClick={() => showListed(false)}>
            Hide {query ? 'these' : 'all'}
          </Button>
        </div>
      </div>
      <div ref={setScroller} className="panel-scroll">
        <ul className="column-list" style={{ height: lines.getTotalSize() }}>
          {lines.getVirtualItems().map(({ index, start }) => {
            const { name, type } = listed[index]
            const TypeIcon = TYPE_ICONS[type]
            const pinned = layout.pinned.includes(name)
            return (
              <li key={name} className="row" style={{ top: start, height: LINE_HEIGHT }}>
                <Checkbox
                  className="grow"
                  checked={!hidden.has(name)}
                  onChange={(show) => arrange(withMark(layout, 'hidden', name, !show))}
                >
                  <TypeIcon className="grid-type" />
                  <span className="truncate">{name}</span>
                </Checkbox>
                <IconButton
                  small
                  icon={pinned ? PinOff : Pin}
                  label={`Pin ${name}`}
                  aria-pressed={pinned}
                  onClick={() => arrange(withMark(layout, 'pinned', name, !pinned))}
                />
              </li>
            )
          })}
        </ul>
      </div>
    </>
  )
}

import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useId,
  useMemo,
  useState,
} from 'react'
import { clamp } from '../../grid/scroll.ts'
import type { ColumnInfo } from '../../host/protocol.ts'
import { axisLabels } from './axis.ts'
import { PartTip } from './part-tip.tsx'
import { type Histogram, type Part, barsOf, partOfBars, rowsText } from './parts.ts'

interface HistogramProps {
  readonly histogram: Histogram
  readonly column: ColumnInfo
  readonly rows: number
  /** In a header it is small, and leaves the keyboard to the grid. */
  readonly small?: boolean
  readonly onKeep: (part: Part) => void
}

/** The bars from `anchor` to `focus`, in either order. */
interface Brush {
  readonly anchor: number
  readonly focus: number
  readonly dragging?: boolean
}

/** A click, a drag, or the arrow keys and Enter choose bars. */
export function HistogramBars({
  histogram,
  column,
  rows,
  small,
  onKeep,
}: HistogramProps): ReactNode {
  const id = useId()
  const [element, setElement] = useState<HTMLElement | null>(null)
  const bars = useMemo(() => barsOf(histogram), [histogram])
  const [held, setHeld] = useState<{ readonly bars: unknown; readonly brush?: Brush }>()
  const brush = held?.bars === bars ? held.brush : undefined
  const setBrush = (next?: Brush): void => setHeld({ bars, brush: next })
  const [first, last] = brush ? [brush.anchor, brush.focus].sort((a, b) => a - b) : [-1, -1]
  const chosen = brush && partOfBars(bars.slice(first, last + 1), histogram, column)
  const tallest = Math.max(...bars.map(({ count }) => count))

  const barAt = ({ currentTarget, clientX }: PointerEvent): number => {
    const reached = [...currentTarget.children].filter(
      (bar) => bar.getBoundingClientRect().left <= clientX,
    )
    return Math.max(0, reached.length - 1)
  }
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return
    event.preventDefault()
    event.currentTarget.setPointerCapture(event.pointerId)
    setBrush({ anchor: barAt(event), focus: barAt(event), dragging: true })
  }
  const onPointerMove = (event: PointerEvent): void => {
    const focus = barAt(event)
    if (focus !== brush?.focus)
      setBrush(brush?.dragging ? { ...brush, focus } : { anchor: focus, focus })
  }
  const onPointerUp = (event: PointerEvent): void => {
    if (!brush?.dragging) return
    const ends = [brush.anchor, barAt(event)]
    setBrush()
    onKeep(partOfBars(bars.slice(Math.min(...ends), Math.max(...ends) + 1), histogram, column))
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = brush?.focus ?? -1
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: bars.length }[event.key]
    if (target !== undefined) {
      const focus = clamp(target, 0, bars.length - 1)
      setBrush({ anchor: event.shiftKey && brush ? brush.anchor : focus, focus })
    } else if (event.key === 'Enter' && chosen) onKeep(chosen)
    else return
    event.preventDefault()
  }
  const listbox = {
    role: 'listbox',
    tabIndex: 0,
    'aria-label': 'Histogram',
    'aria-orientation': 'horizontal',
    'aria-multiselectable': true,
    'aria-activedescendant': brush && `${id}-${brush.focus}`,
    onKeyDown,
    onFocus: () => setBrush(brush ?? { anchor: 0, focus: 0 }),
    onBlur: () => setBrush(),
  } as const

  return (
    <div className="histogram">
      <div
        ref={setElement}
        className="histogram-bars"
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerLeave={() => setBrush()}
        {...(small ? {} : listbox)}
      >
        {bars.map((bar, index) => {
          const selected = index >= first && index <= last
          const option = !small && {
            role: 'option',
            id: `${id}-${index}`,
            'aria-selected': selected,
            'aria-label': `${partOfBars([bar], histogram, column).label}: ${rowsText(bar.count, rows)}`,
          }
          return (
            <div
              key={index}
              className="histogram-bar"
              data-outliers={
                bar.from === undefined ? 'below' : bar.to === undefined ? 'above' : undefined
              }
              data-selected={selected || undefined}
              {...option}
            >
              {bar.count > 0 && <span style={{ height: `${(100 * bar.count) / tallest}%` }} />}
            </div>
          )
        })}
      </div>
      <div className="histogram-axis">
        {axisLabels(histogram, column, small ?? false).map((label, end) => (
          <span key={end} className="truncate">
            {label}
          </span>
        ))}
      </div>
      {chosen && element && <PartTip part={chosen} rows={rows} under={element.parentElement!} />}
    </div>
  )
}

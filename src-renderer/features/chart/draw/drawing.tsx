import { type ReactNode, useEffect, useRef } from 'react'
import { useTheme } from '../../../state/theme.ts'
import type { Chart } from '../types.ts'
import { drawFigure } from './figure.ts'
import { currentLook } from './look.ts'

/** Less room than this leaves none between the axes. */
const SMALLEST = 160
/** In widths. */
const TALLEST = 0.8

interface DrawingProps {
  readonly chart: Chart
  readonly label: string
  /** The id of an element. */
  readonly describedBy: string
}

/** Fills the room that it is given, and draws again when that or the theme changes. */
export function Drawing({ chart, label, describedBy }: DrawingProps): ReactNode {
  const holder = useRef<HTMLDivElement>(null)
  const theme = useTheme()
  useEffect(() => {
    const element = holder.current!
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const width = Math.max(SMALLEST, Math.floor(contentRect.width))
      const height = Math.max(SMALLEST, Math.floor(Math.min(contentRect.height, TALLEST * width)))
      const { figure } = drawFigure(chart, { width, height, look: currentLook() })
      figure.ariaHidden = 'true'
      element.replaceChildren(figure)
    })
    observer.observe(element)
    return () => observer.disconnect()
  }, [chart, theme])
  return (
    <div
      ref={holder}
      className="chart-drawing"
      role="img"
      aria-label={label}
      aria-describedby={describedBy}
    />
  )
}

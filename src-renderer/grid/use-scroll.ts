import { useCallback, useLayoutEffect, useRef, useState } from 'react'
import { type Scroll, type ScrollAction, initialScroll, isCapped, reduceScroll } from './scroll.ts'

export const ROW_HEIGHT = 26

/** Where a grid was scrolled to. The grid writes to it, and starts there when it is mounted again. */
export interface ScrollMemory {
  offset: number
  left: number
}

export interface Scrolling {
  readonly scroll: Scroll
  /** The element's inner width. */
  readonly width: number
  readonly dispatch: (action: ScrollAction) => void
}

/** Keeps an element's scroll bar and the scroll arithmetic in step. */
export function useScroll(
  element: HTMLElement | null,
  rowCount: number,
  headerHeight: number,
  memory?: ScrollMemory,
): Scrolling {
  const [scroll, setScroll] = useState(() => ({
    ...initialScroll(ROW_HEIGHT),
    offset: memory?.offset ?? 0,
  }))
  const [width, setWidth] = useState(0)
  const latest = useRef(scroll)

  const dispatch = useCallback(
    (action: ScrollAction) => {
      if (!element) return
      const next = reduceScroll(latest.current, action)
      latest.current = next
      if (Math.abs(element.scrollTop - next.bar) >= 1) element.scrollTo({ top: next.bar })
      setScroll(next)
    },
    [element],
  )

  useLayoutEffect(() => {
    if (!element) return
    const measure = (): void => {
      setWidth(element.clientWidth)
      dispatch({
        type: 'measure',
        rowCount,
        viewport: Math.max(0, element.clientHeight - headerHeight),
      })
    }
    measure()
    const observer = new ResizeObserver(measure)
    observer.observe(element)
    return () => observer.disconnect()
  }, [element, rowCount, headerHeight, dispatch])

  useLayoutEffect(() => {
    if (!element) return
    element.scrollTo({ left: memory?.left })
    const controller = new AbortController()
    const { signal } = controller
    const followBar = (): void => {
      dispatch({ type: 'bar', top: element.scrollTop })
      if (memory) Object.assign(memory, { offset: latest.current.offset, left: element.scrollLeft })
    }
    const followWheel = (event: WheelEvent): void => {
      if (!isCapped(latest.current) || event.ctrlKey || event.shiftKey) return
      event.preventDefault()
      const scale = [1, ROW_HEIGHT, latest.current.viewport][event.deltaMode]
      element.scrollBy({ left: event.deltaX * scale })
      dispatch({ type: 'step', pixels: event.deltaY * scale })
    }
    element.addEventListener('scroll', followBar, { signal })
    element.addEventListener('scrollend', () => dispatch({ type: 'settle' }), { signal })
    element.addEventListener('wheel', followWheel, { signal, passive: false })
    return () => controller.abort()
  }, [element, memory, dispatch])

  return { scroll: { ...scroll, rowCount }, width, dispatch }
}

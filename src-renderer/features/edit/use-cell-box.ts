import { useLayoutEffect, useState } from 'react'

interface Box {
  readonly left: number
  readonly top: number
  readonly minWidth: number
  readonly maxWidth: number
}

/** Where the main grid's active cell is in the window, or the nearest place within the grid. */
export function useCellBox(): Box {
  const [box, setBox] = useState<Box>({ left: 0, top: 0, minWidth: 0, maxWidth: 0 })
  useLayoutEffect(() => {
    let frame = 0
    let last = ''
    // Scrolling, a notice and a wider column all move the cell, and no one event tells of them.
    const follow = (): void => {
      frame = requestAnimationFrame(follow)
      const grid = document.querySelector('main [role=grid]')
      const cell = grid?.querySelector('.cell[data-active]')?.getBoundingClientRect()
      if (!grid || !cell) return
      const room = grid.getBoundingClientRect()
      const minWidth = Math.min(cell.width, room.width)
      const left = Math.max(room.left, Math.min(cell.left, room.right - minWidth))
      const top = Math.max(room.top, Math.min(cell.top, room.bottom - cell.height))
      const next = { left, top, minWidth, maxWidth: room.right - left }
      if (JSON.stringify(next) !== last) setBox(next)
      last = JSON.stringify(next)
    }
    follow()
    return () => cancelAnimationFrame(frame)
  }, [])
  return box
}

import { type DragEvent, type HTMLAttributes, useState } from 'react'

interface Reorder {
  /** For the part of item `index` that can be picked up. */
  readonly handle: (index: number) => HTMLAttributes<HTMLElement>
  /** For the whole item. It gets `data-drop`, `before` or `after`, while another is held over it. */
  readonly target: (index: number) => HTMLAttributes<HTMLElement>
}

/** Dragging the items of one list into another order. */
export function useReorder(onMove: (from: number, to: number) => void): Reorder {
  const [drag, setDrag] = useState<{ readonly from: number; readonly over: number }>()
  return {
    handle: (index) => ({
      draggable: true,
      onDragStart(event) {
        event.dataTransfer.effectAllowed = 'move'
        event.dataTransfer.setData('application/x-octopus-item', '')
        setDrag({ from: index, over: index })
      },
      onDragEnd: () => setDrag(undefined),
    }),
    target(index) {
      if (!drag) return {}
      const hover = (event: DragEvent): void => {
        event.preventDefault()
        if (drag.over !== index) setDrag({ ...drag, over: index })
      }
      const side = index < drag.from ? 'before' : 'after'
      return {
        'data-drop': drag.over === index && drag.from !== index ? side : undefined,
        onDragEnter: hover,
        onDragOver: hover,
        onDrop() {
          setDrag(undefined)
          if (drag.from !== index) onMove(drag.from, index)
        },
      }
    },
  }
}

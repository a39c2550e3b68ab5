import type { PointerEvent } from 'react'

/** Follows the pointer that went down in `event`, giving how far right of there it is. */
export function followDrag(
  event: PointerEvent<HTMLElement>,
  onMove: (distance: number) => void,
  onEnd?: (distance: number) => void,
): void {
  const { currentTarget: handle, clientX: origin } = event
  const controller = new AbortController()
  const { signal } = controller
  let distance = 0
  const move = ({ clientX }: globalThis.PointerEvent): void => {
    distance = Math.round(clientX - origin)
    onMove(distance)
  }
  const end = (): void => {
    controller.abort()
    onEnd?.(distance)
  }
  event.preventDefault()
  handle.setPointerCapture(event.pointerId)
  handle.addEventListener('pointermove', move, { signal })
  handle.addEventListener('lostpointercapture', end, { signal })
}

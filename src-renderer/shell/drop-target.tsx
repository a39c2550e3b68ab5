import { FileDown } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { unwrap } from '../host/request.ts'
import { closeDialog } from '../state/screen.ts'

/** Opens files that are dropped anywhere in the window. */
export function DropTarget(): ReactNode {
  /** How many nested elements the drag has entered and not left. */
  const [depth, setDepth] = useState(0)
  useEffect(() => {
    const controller = new AbortController()
    const onFiles = (
      name: 'dragenter' | 'dragleave' | 'dragover' | 'drop',
      handle: (transfer: DataTransfer) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return
        event.preventDefault()
        handle(event.dataTransfer)
      }
      window.addEventListener(name, listener, { signal: controller.signal })
    }
    onFiles('dragenter', () => setDepth((count) => count + 1))
    onFiles('dragleave', () => setDepth((count) => Math.max(0, count - 1)))
    onFiles('dragover', (transfer) => (transfer.dropEffect = 'copy'))
    onFiles('drop', ({ files }) => {
      setDepth(0)
      closeDialog()
      void window.octopus.openDropped([...files]).then(unwrap)
    })
    return () => controller.abort()
  }, [])
  if (depth === 0) return null
  return (
    <div className="drop-target">
      <span className="row">
        <FileDown />
        Drop to open
      </span>
    </div>
  )
}

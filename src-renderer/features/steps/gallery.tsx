import type { KeyboardEvent, ReactNode } from 'react'
import type { ColumnContext } from '../../state/command.ts'
import { Dialog } from '../../design/dialog.tsx'
import { closeDialog } from '../../state/screen.ts'
import { kindOf } from '../../shell/step-kinds.ts'
import { startStep } from './step-dialog.tsx'
import { OFFERS } from '../editors/offers.ts'
import './gallery.css'

/** Every kind of step at a glance, for someone who does not yet know what to ask the palette. */
export function Gallery({ context }: { readonly context: ColumnContext }): ReactNode {
  return (
    <Dialog title="Add a step" size="large" onClose={closeDialog}>
      <div className="gallery">
        {Object.entries(OFFERS).map(([section, offers]) => (
          <fieldset key={section}>
            <legend className="eyebrow">{section}</legend>
            {offers.map(({ kind, help }) => {
              const { title, icon: Icon } = kindOf({ kind })
              return (
                <button
                  key={kind}
                  type="button"
                  className="step-main"
                  onClick={() => void startStep(kind, context)}
                  onKeyDown={moveFocus}
                >
                  <span className="step-icon">
                    <Icon />
                  </span>
                  <span className="step-title">{title}</span>{' '}
                  <span className="step-description">{help}</span>
                </button>
              )
            })}
          </fieldset>
        ))}
      </div>
    </Dialog>
  )
}

const MOVES: Readonly<Record<string, readonly [across: number, down: number] | undefined>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

function moveFocus({ key, currentTarget: button }: KeyboardEvent<HTMLButtonElement>): void {
  const [across, down] = MOVES[key] ?? [0, 0]
  const sections = [...button.closest('.gallery')!.children].map((section) => [
    ...section.querySelectorAll('button'),
  ])
  const from = sections.findIndex((buttons) => buttons.includes(button))
  const target = sections[from + across] ?? sections[from]
  target[Math.min(sections[from].indexOf(button) + down, target.length - 1)]?.focus()
}

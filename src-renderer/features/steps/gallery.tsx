import type { KeyboardEvent, ReactNode } from 'react'
import { Dialog } from '../../design/dialog.tsx'
import type { GallerySection } from '../../forms/step-kind.ts'
import type { ColumnContext } from '../../state/command.ts'
import { closeDialog } from '../../state/screen.ts'
import { offersIn, useStepKinds } from './kinds.ts'
import { startStep } from './step-dialog.tsx'
import './gallery.css'

const SECTIONS: readonly GallerySection[] = ['Rows', 'Columns', 'Calculate', 'Values', 'Tables']

/** Every kind of step at a glance, for someone who does not yet know what to ask the palette. */
export function Gallery({ context }: { readonly context: ColumnContext }): ReactNode {
  const kinds = useStepKinds()
  const offers = offersIn(kinds)
  return (
    <Dialog title="Add a step" size="large" onClose={closeDialog}>
      <div className="gallery">
        {SECTIONS.map((section) => (
          <fieldset key={section}>
            <legend className="eyebrow">{section}</legend>
            {offers.map((offer) => {
              if (offer.gallery?.section !== section) return null
              const { title = kinds[offer.kind].title, help } = offer.gallery
              const Icon = offer.icon ?? kinds[offer.kind].icon
              return (
                <button
                  key={offer.id}
                  type="button"
                  className="step-main"
                  onClick={() => void startStep(offer, context)}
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

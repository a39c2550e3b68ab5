import { SquareFunction } from 'lucide-react'
import type { KeyboardEventHandler, ReactNode } from 'react'
import { TYPE_ICONS } from '../../format/column-type.ts'
import type { Suggestion } from './suggest.ts'

interface SuggestionListProps {
  /** Each option's id is this, a hyphen and its place. */
  readonly id: string
  readonly items: readonly Suggestion[]
  readonly active?: number
  readonly onChoose: (item: Suggestion) => void
  readonly onKeyDown: KeyboardEventHandler
}

export function SuggestionList({
  id,
  items,
  active,
  onChoose,
  onKeyDown,
}: SuggestionListProps): ReactNode {
  if (items.length === 0)
    return <p className="suggestions suggestions-none">No column or function has such a name.</p>
  return (
    <div
      id={id}
      className="suggestions"
      role="listbox"
      tabIndex={0}
      aria-label="Columns and functions"
      aria-activedescendant={active === undefined ? undefined : `${id}-${active}`}
      onKeyDown={onKeyDown}
    >
      {items.map((item, place) => {
        const Icon = item.type ? TYPE_ICONS[item.type] : SquareFunction
        return (
          <div
            key={`${item.type} ${item.label}`}
            id={`${id}-${place}`}
            ref={place === active ? bringIntoSight : undefined}
            className="menu-item"
            role="option"
            tabIndex={-1}
            title={item.help}
            aria-selected={place === active}
            data-selected={place === active}
            onMouseDown={(event) => {
              // The caret stays in the formula.
              event.preventDefault()
              onChoose(item)
            }}
          >
            <Icon />
            <span className="code truncate">{item.label}</span>
          </div>
        )
      })}
    </div>
  )
}

function bringIntoSight(option: HTMLElement | null): void {
  option?.scrollIntoView({ block: 'nearest' })
}

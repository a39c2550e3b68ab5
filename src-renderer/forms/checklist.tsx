import { Search } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, type SyntheticEvent, useState } from 'react'
import { Button } from '../design/button.tsx'
import { Checkbox, TextInput } from '../design/field.tsx'
import './checklist.css'

export interface ChecklistItem {
  readonly key: string
  readonly content: ReactNode
  readonly checked: boolean
  readonly onChange: (checked: boolean) => void
}

interface ChecklistProps {
  /** What is listed, such as `values`. */
  readonly noun: string
  readonly items: readonly ChecklistItem[]
  readonly search: string
  readonly onSearch: (search: string) => void
  /** Both act on all that the search finds, listed or not. */
  readonly onAll: () => void
  readonly onNone: () => void
  readonly note: string
  readonly tall?: boolean
  readonly takesFocus?: boolean
}

/** Tick boxes under a search field. The list is one tab stop, and the arrow keys move within it. */
export function Checklist({
  noun,
  items,
  search,
  onSearch,
  onAll,
  onNone,
  note,
  tall,
  takesFocus,
}: ChecklistProps): ReactNode {
  const [visited, setVisited] = useState<string>()
  const stop =
    items.find(({ key }) => key === visited) ?? items.find(({ checked }) => checked) ?? items[0]
  const covered = search ? `all ${noun} that match the search` : `all ${noun}`
  return (
    <div className={`checklist ${tall ? 'checklist-tall' : ''}`}>
      <div className="checklist-tools row">
        <Search />
        <TextInput
          aria-label={`Search ${noun}`}
          placeholder={`Search ${noun}`}
          data-start={takesFocus || undefined}
          value={search}
          onChange={onSearch}
          onInput={showFirst}
          onKeyDown={moveFocus}
        />
        <Button variant="link" title={`Tick ${covered}`} onClick={onAll}>
          All
        </Button>
        <Button variant="link" title={`Untick ${covered}`} onClick={onNone}>
          None
        </Button>
      </div>
      <div className="checklist-items" ref={showTicked}>
        {items.map((item) => (
          <Checkbox
            key={item.key}
            className="checklist-item"
            tabIndex={item === stop ? 0 : -1}
            checked={item.checked}
            onChange={item.onChange}
            onFocus={() => setVisited(item.key)}
            onKeyDown={moveFocus}
          >
            {item.content}
          </Checkbox>
        ))}
      </div>
      <p className="checklist-note figures">{note}</p>
    </div>
  )
}

const MOVES: Readonly<Record<string, number | undefined>> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 8,
  PageUp: -8,
}

function moveFocus(event: KeyboardEvent<HTMLInputElement>): void {
  const move = MOVES[event.key]
  if (!move) return
  event.preventDefault()
  const inputs = [...event.currentTarget.closest('.checklist')!.querySelectorAll('input')]
  const place = inputs.indexOf(event.currentTarget) + move
  inputs[Math.max(0, Math.min(place, inputs.length - 1))].focus()
}

function showFirst({ currentTarget }: SyntheticEvent): void {
  currentTarget.closest('.checklist')!.querySelector('.checklist-items')!.scrollTop = 0
}

function showTicked(list: HTMLElement | null): void {
  const ticked = list?.querySelector(':checked')
  if (!list || !ticked) return
  const below = ticked.getBoundingClientRect().top - list.getBoundingClientRect().top
  if (below > list.clientHeight - 20) list.scrollTop = below - list.clientHeight / 2
}

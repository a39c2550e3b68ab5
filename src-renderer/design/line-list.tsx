import { Plus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from './button.tsx'

interface LineListProps<Item> {
  /** What one item is called, such as `condition`. */
  readonly noun: string
  readonly items: readonly Item[]
  /** The fewest items there can be. */
  readonly fewest?: number
  readonly create: () => Item
  readonly renderItem: (item: Item, change: (item: Item) => void) => ReactNode
  readonly onChange: (items: Item[]) => void
}

/** A list that is edited a line at a time, with buttons to add and remove lines. */
export function LineList<Item>({
  noun,
  items,
  fewest = 0,
  create,
  renderItem,
  onChange,
}: LineListProps<Item>): ReactNode {
  return (
    <div className="stack tight">
      {items.map((item, index) => (
        <fieldset key={index} className="row" aria-label={`${noun} ${index + 1}`}>
          {renderItem(item, (changed) =>
            onChange(items.map((old, place) => (place === index ? changed : old))),
          )}
          {items.length > fewest && (
            <IconButton
              small
              icon={X}
              label={`Remove ${noun}`}
              onClick={() => onChange(items.filter((_, place) => place !== index))}
            />
          )}
        </fieldset>
      ))}
      <Button variant="link" icon={Plus} onClick={() => onChange([...items, create()])}>
        Add {noun}
      </Button>
    </div>
  )
}

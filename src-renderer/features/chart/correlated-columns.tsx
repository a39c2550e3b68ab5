import { ChevronDown } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { Popover } from '../../design/popover.tsx'
import { countOf, formatCount } from '../../format/quantity.ts'
import { Checklist } from '../../forms/checklist.tsx'

/** As many as the engine takes. */
const MOST_CHOSEN = 16
const MOST_LISTED = 200

interface CorrelatedColumnsProps {
  readonly names: readonly string[]
  readonly chosen: readonly string[]
  readonly onChange: (chosen: string[]) => void
}

export function CorrelatedColumns({ names, chosen, onChange }: CorrelatedColumnsProps): ReactNode {
  const [search, setSearch] = useState('')
  const found = names.filter((name) => name.toLowerCase().includes(search.toLowerCase()))
  const add = (added: readonly string[]): void => {
    const wanted = [...new Set([...chosen, ...added])].slice(0, MOST_CHOSEN)
    onChange(names.filter((name) => wanted.includes(name)))
  }
  const remove = (removed: readonly string[]): void =>
    onChange(chosen.filter((name) => !removed.includes(name)))
  const items = found.slice(0, MOST_LISTED).map((name) => ({
    key: name,
    content: <span className="truncate">{name}</span>,
    checked: chosen.includes(name),
    onChange: (checked: boolean) => (checked ? add : remove)([name]),
  }))
  const unlisted = found.length > MOST_LISTED ? ' Search to find more.' : ''
  const left = found.filter((name) => !chosen.includes(name)).length
  const note =
    chosen.length >= MOST_CHOSEN && left > 0
      ? `${MOST_CHOSEN} chosen, the most that fit: ${formatCount(left)} of these are left out.`
      : `${chosen.length} chosen, of at most ${MOST_CHOSEN}.`
  return (
    <Popover
      label="Columns to correlate"
      trigger={
        <Button>
          {countOf(chosen.length, 'column')}
          <ChevronDown />
        </Button>
      }
    >
      <Checklist
        noun="columns"
        items={items}
        search={search}
        onSearch={setSearch}
        onAll={() => add(found)}
        onNone={() => remove(found)}
        note={note + unlisted}
        tall
      />
    </Popover>
  )
}

import { type KeyboardEvent, type ReactNode, useId, useState } from 'react'
import { Field, TextInput } from '../../../design/field.tsx'
import { findZones } from './find-zones.ts'
import './zone-field.css'

interface ZoneFieldProps {
  /** Empty while the search finds none. */
  readonly value: string
  readonly onChange: (zone: string) => void
}

/** A list of zones under a search. Typing chooses the best match, and the arrow keys another. */
export function ZoneField({ value, onChange }: ZoneFieldProps): ReactNode {
  const id = useId()
  const [search, setSearch] = useState('')
  const found = findZones(search)
  const active = found.findIndex(({ zone }) => zone === value)
  const activeId = active < 0 ? undefined : `${id}-${active}`
  const find = (text: string): void => {
    setSearch(text)
    onChange(findZones(text).at(0)?.zone ?? '')
  }
  const move = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return
    event.preventDefault()
    const next = found[active + (event.key === 'ArrowDown' ? 1 : -1)]
    if (next) onChange(next.zone)
  }
  return (
    <div className="zone-field stack tight">
      <Field label="Time zone">
        <TextInput
          data-start
          role="combobox"
          aria-expanded={found.length > 0}
          aria-controls={id}
          aria-activedescendant={activeId}
          placeholder="Search by city or offset"
          value={search}
          onChange={find}
          onKeyDown={move}
        />
      </Field>
      {found.length === 0 ? (
        <p className="zone-list muted">No zone matches. Try a large city nearby.</p>
      ) : (
        <div
          id={id}
          className="zone-list"
          role="listbox"
          tabIndex={0}
          aria-label="Zones"
          aria-activedescendant={activeId}
          onKeyDown={move}
        >
          {found.map(({ zone, offset }, place) => (
            <div
              key={zone}
              id={`${id}-${place}`}
              ref={place === active ? reveal : undefined}
              className="menu-item"
              role="option"
              aria-selected={place === active}
              data-selected={place === active}
              tabIndex={-1}
              onPointerDown={() => onChange(zone)}
            >
              <span className="grow truncate">{zone.replaceAll('_', ' ')}</span>{' '}
              <span className="figures">{offset}</span>
            </div>
          ))}
        </div>
      )}
    </div>
  )
}

const reveal = (option: HTMLElement | null): void => option?.scrollIntoView({ block: 'nearest' })

import { ChevronDown, ChevronUp, ListFilter, Search, X } from 'lucide-react'
import type { KeyboardEvent, ReactNode } from 'react'
import { IconButton } from '../../design/button.tsx'
import { TextInput } from '../../design/field.tsx'
import { shortcutText } from '../../design/shortcut.tsx'
import type { ViewInfo } from '../../host/protocol.ts'
import { focusGrid } from '../../state/go-to-cell.ts'
import { useSearch } from './use-search.ts'
import './table.css'

const INPUT_ID = 'table-search'

export function focusSearch(): void {
  const input = document.getElementById(INPUT_ID) as HTMLInputElement | null
  input?.focus()
  input?.select()
}

/** Highlights the text wherever it is in sight, and walks the active cell from match to match. */
export function SearchBox({ view }: { readonly view: ViewInfo }): ReactNode {
  const { text, outcome, change, move, keep } = useSearch(view)
  const clear = (): void => {
    change('')
    focusGrid()
  }
  const onKeyDown = ({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): void => {
    if (key === 'Enter' && (ctrlKey || metaKey)) keep()
    else if (key === 'Enter') move(shiftKey ? -1 : 1)
    if (key === 'Escape') clear()
  }
  return (
    <div className="search-box" role="search">
      <Search />
      <TextInput
        id={INPUT_ID}
        type="search"
        aria-label="Search all columns"
        placeholder="Search…"
        maxLength={1000}
        value={text}
        onChange={change}
        onKeyDown={onKeyDown}
      />
      <span className="search-outcome" role="status">
        {outcome}
      </span>
      {text && (
        <>
          <IconButton small icon={ChevronUp} label="Previous match" onClick={() => move(-1)} />
          <IconButton small icon={ChevronDown} label="Next match" onClick={() => move(1)} />
          <IconButton
            small
            icon={ListFilter}
            label="Keep only matching rows"
            title={`Keep only matching rows (${shortcutText('Mod+Enter')})`}
            onClick={keep}
          />
          <IconButton small icon={X} label="Clear search" onClick={clear} />
        </>
      )}
    </div>
  )
}

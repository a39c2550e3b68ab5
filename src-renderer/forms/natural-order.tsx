import type { ReactNode } from 'react'
import { Checkbox } from '../design/field.tsx'

interface NaturalOrderProps {
  readonly checked: boolean
  readonly onChange: (checked: boolean) => void
  /** What happens when it is not ticked. */
  readonly otherwise: string
}

export function NaturalOrder({ checked, onChange, otherwise }: NaturalOrderProps): ReactNode {
  return (
    <Checkbox className="option" checked={checked} onChange={onChange}>
      <span>
        Natural order{' '}
        <span className="option-help">
          {checked ? 'adam, Bea, Émile, Room 2, Room 10' : `Off: ${otherwise}`}
        </span>
      </span>
    </Checkbox>
  )
}

import { type ReactNode, useState } from 'react'
import { Field, TextInput } from '../../design/field.tsx'

interface ListFieldProps {
  readonly label: string
  readonly placeholder: string
  readonly items?: readonly (string | number)[]
  readonly separator: RegExp
  /** What may be typed, if not anything. */
  readonly accepts?: RegExp
  readonly onChange: (items: string[] | undefined) => void
}

/** A few words in one field, with spaces between them. */
export function ListField({
  label,
  placeholder,
  items = [],
  separator,
  accepts,
  onChange,
}: ListFieldProps): ReactNode {
  const [typed, setTyped] = useState('')
  const itemsIn = (text: string): string[] => text.split(separator).filter(Boolean)
  const change = (text: string): void => {
    if (accepts && !accepts.test(text)) return
    setTyped(text)
    onChange(itemsIn(text).length > 0 ? itemsIn(text) : undefined)
  }
  const written = items.join(' ')
  return (
    <Field label={label}>
      <TextInput
        placeholder={placeholder}
        value={itemsIn(typed).join(' ') === written ? typed : written}
        onChange={change}
      />
    </Field>
  )
}

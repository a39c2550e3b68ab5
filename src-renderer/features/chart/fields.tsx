import { type ReactNode, useState } from 'react'
import { type Choice, Field, Select } from '../../design/field.tsx'
import { NumberInput } from '../../forms/inputs.tsx'

/** No column is called this, since a file's nameless columns are given names. */
const UNSET = ''

export function list<T extends string>(
  label: string,
  value: T,
  choices: readonly Choice<T>[],
  onChange: (value: T) => void,
): ReactNode {
  return (
    <Field label={label}>
      <Select value={value} choices={choices} onChange={onChange} />
    </Field>
  )
}

/** A list whose first choice, labelled `unset`, stands for `undefined`. */
export function optionalList<T extends string>(
  label: string,
  unset: string,
  value: T | undefined,
  choices: readonly Choice<T>[],
  onChange: (value: T | undefined) => void,
): ReactNode {
  const all = [{ value: UNSET, label: unset } as const, ...choices]
  return list<T | typeof UNSET>(label, value ?? UNSET, all, (next) => onChange(next || undefined))
}

interface BinWidthProps {
  readonly width: number | undefined
  readonly onChange: (width: number | undefined) => void
}

/** Keeps what is typed on the way to a width, such as the 0 of 0.5. */
export function BinWidthField({ width, onChange }: BinWidthProps): ReactNode {
  const [typed, setTyped] = useState(width)
  const change = (number: number | undefined): void => {
    setTyped(number)
    onChange(number)
  }
  return (
    <Field label="Bin width">
      <NumberInput
        placeholder="None"
        value={width ?? (typed! > 0 ? undefined : typed)}
        valid={width !== undefined}
        onChange={change}
      />
    </Field>
  )
}

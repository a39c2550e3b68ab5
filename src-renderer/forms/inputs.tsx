import { type ComponentProps, type ReactNode, useState } from 'react'
import { Select, TextInput, choicesOf } from '../design/field.tsx'
import { durationText, readDuration } from '../format/shown-as.ts'
import { exactText } from '../format/value.ts'
import type { ColumnType, ShownAs } from '../host/protocol.ts'
import { type Operand, fitsType, parseNumber, parseOperand } from './operand.ts'
import './forms.css'

const TRUTHS = choicesOf({ true: 'true', false: 'false' })
const PLACEHOLDERS = { number: 'Number', text: 'Text', date: 'YYYY-MM-DD' }

type Shared = Pick<ComponentProps<'input'>, 'aria-label' | 'disabled' | 'placeholder'>

interface OperandInputProps extends Shared {
  readonly type: ColumnType
  /** Of a date column. Times are shown in it, and the engine reads typed ones in it. */
  readonly zone?: string
  /** A duration is shown and typed as 8:15. */
  readonly shownAs?: ShownAs
  readonly value: Operand
  readonly onChange: (value: Operand) => void
}

/** One value for a column of `type`. */
export function OperandInput({
  type,
  zone,
  shownAs,
  value,
  onChange,
  ...rest
}: OperandInputProps): ReactNode {
  // Kept so that `1.` or `-0` is not rewritten while it is being typed.
  const [typed, setTyped] = useState('')
  if (type === 'boolean')
    return (
      <Select
        className="grow"
        value={String(value)}
        choices={TRUTHS}
        onChange={(truth) => onChange(truth === 'true')}
        {...rest}
      />
    )
  const isDuration = shownAs === 'duration' && type === 'number'
  // A bare 8 could be hours or seconds, so it leaves the field incomplete.
  const read = (text: string): Operand =>
    !isDuration
      ? parseOperand(text, type)
      : Number.isNaN(readDuration(text))
        ? text
        : readDuration(text)
  const written =
    isDuration && typeof value === 'number' ? durationText(value) : exactText(value, { type, zone })
  const change = (text: string): void => {
    setTyped(text)
    onChange(read(text))
  }
  return (
    <TextInput
      aria-invalid={value !== '' && !fitsType(value, type)}
      placeholder={isDuration ? 'h:mm' : PLACEHOLDERS[type]}
      value={read(typed) === value ? typed : written}
      onChange={change}
      {...rest}
    />
  )
}

interface NumberInputProps extends Shared {
  /** Nothing while the field is blank, and NaN while it holds something else than a number. */
  readonly value: number | undefined
  readonly valid: boolean
  readonly onChange: (value: number | undefined) => void
}

export function NumberInput({ value, valid, onChange, ...rest }: NumberInputProps): ReactNode {
  const [typed, setTyped] = useState('')
  const read = (text: string): number | undefined => (text === '' ? undefined : parseNumber(text))
  const change = (text: string): void => {
    setTyped(text)
    onChange(read(text))
  }
  const shown = Number.isNaN(value) || read(typed) === value ? typed : String(value ?? '')
  return (
    <TextInput
      className="form-narrow figures"
      inputMode="decimal"
      aria-invalid={shown !== '' && !valid}
      value={shown}
      onChange={change}
      {...rest}
    />
  )
}

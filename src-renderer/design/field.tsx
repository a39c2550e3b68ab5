import { ChevronDown } from 'lucide-react'
import { RadioGroup } from 'radix-ui'
import type { ComponentProps, ReactNode } from 'react'
import './field.css'

interface FieldProps {
  readonly label: string
  readonly hint?: ReactNode
  /** One control. */
  readonly children: ReactNode
}

export function Field({ label, hint, children }: FieldProps): ReactNode {
  return (
    <div className="field">
      <label>
        <span className="field-label">{label}</span>
        {children}
      </label>
      {hint && <p className="field-hint">{hint}</p>}
    </div>
  )
}

type ControlProps<Tag extends 'input' | 'select', T> = Omit<
  ComponentProps<Tag>,
  'value' | 'onChange'
> & {
  readonly value: T
  readonly onChange: (value: T) => void
}

export function TextInput({
  onChange,
  className = '',
  ...rest
}: ControlProps<'input', string>): ReactNode {
  return (
    <input
      className={`input ${className}`}
      spellCheck={false}
      autoComplete="off"
      onChange={(event) => onChange(event.target.value)}
      {...rest}
    />
  )
}

export interface Choice<T extends string = string> {
  readonly value: T
  readonly label: string
}

type SelectProps<T extends string> = ControlProps<'select', T> & {
  readonly choices: readonly Choice<T>[]
}

/** The system's own list, which stays quick with thousands of columns. */
export function Select<T extends string>({
  value,
  choices,
  onChange,
  className = '',
  ...rest
}: SelectProps<T>): ReactNode {
  return (
    <span className={`select ${className}`}>
      <select
        className="input"
        value={value}
        onChange={(event) => onChange(event.target.value as T)}
        {...rest}
      >
        {!choices.some((choice) => choice.value === value) && (
          <option value={value} disabled>
            {value || 'Choose…'}
          </option>
        )}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
      <ChevronDown />
    </span>
  )
}

/** Choices from labels by value, in the order written. */
export function choicesOf<T extends string>(
  labels: Readonly<Partial<Record<T, string>>>,
): Choice<T>[] {
  return Object.entries(labels).map(([value, label]) => ({ value, label }) as Choice<T>)
}

interface CheckboxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly checked: boolean
  readonly onChange: (checked: boolean) => void
}

export function Checkbox({
  onChange,
  children,
  className = '',
  ...rest
}: CheckboxProps): ReactNode {
  return (
    <label className={`checkbox ${className}`}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {children}
    </label>
  )
}

interface SegmentedProps<T extends string> {
  readonly label: string
  readonly value: T
  readonly choices: readonly Choice<T>[]
  readonly onChange: (value: T) => void
}

/** Two to four choices side by side. */
export function Segmented<T extends string>({
  label,
  value,
  choices,
  onChange,
}: SegmentedProps<T>): ReactNode {
  return (
    <RadioGroup.Root
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => onChange(chosen as T)}
    >
      {choices.map((choice) => (
        <RadioGroup.Item key={choice.value} value={choice.value}>
          {choice.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  )
}

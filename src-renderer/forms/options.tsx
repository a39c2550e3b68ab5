import { type ReactNode, useId } from 'react'
import './forms.css'

interface FormGroupProps {
  readonly label: string
  readonly hint?: ReactNode
  readonly children: ReactNode
}

/** Like `Field`, for several controls. */
export function FormGroup({ label, hint, children }: FormGroupProps): ReactNode {
  return (
    <fieldset className="form-group">
      <legend className="field-label">{label}</legend>
      {children}
      {hint && <p className="field-hint">{hint}</p>}
    </fieldset>
  )
}

export type OptionTexts<T extends string> = Readonly<
  Partial<Record<T, readonly [label: string, help?: string]>>
>

interface OptionsProps<T extends string> {
  readonly label: string
  readonly value: T
  readonly options: OptionTexts<T>
  /** The help is a word or two, and stands beside its label. */
  readonly brief?: boolean
  readonly onChange: (value: T) => void
}

/** One of a few choices that each need a line to explain them. */
export function Options<T extends string>({
  label,
  value,
  options,
  brief,
  onChange,
}: OptionsProps<T>): ReactNode {
  const name = useId()
  return (
    <FormGroup label={label}>
      <div className={brief ? 'options-brief' : undefined}>
        {(Object.keys(options) as T[]).map((option) => (
          <label key={option} className="checkbox option">
            <input
              type="radio"
              name={name}
              checked={option === value}
              onChange={() => onChange(option)}
            />
            <span>
              {options[option]![0]} <span className="option-help">{options[option]![1]}</span>
            </span>
          </label>
        ))}
      </div>
    </FormGroup>
  )
}

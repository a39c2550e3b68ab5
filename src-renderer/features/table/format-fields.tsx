import { type ReactNode, useState } from 'react'
import { Checkbox, Field, Segmented, Select, TextInput, choicesOf } from '../../design/field.tsx'
import type { DateFormat, NumberFormat, Unit } from '../../host/protocol.ts'

interface FieldsProps<Format> {
  readonly format: Format
  readonly onChange: (format: Format) => void
}

type Style = 'number' | 'percent' | 'currency'

const STYLES = choicesOf<Style>({ number: 'Number', percent: 'Percent', currency: 'Currency' })
const DECIMALS = Array.from({ length: 16 }, (_, count) => ({
  value: `${count}`,
  label: `${count}`,
}))
const DAYS = choicesOf<string>({
  '%Y-%m-%d': '2024-03-15',
  '%d/%m/%Y': '15/03/2024',
  '%m/%d/%Y': '03/15/2024',
  '%d.%m.%Y': '15.03.2024',
  '%d %b %Y': '15 Mar 2024',
  '%b %d, %Y': 'Mar 15, 2024',
  '%b %Y': 'Mar 2024',
  '%Y': '2024',
})
const TIMES = choicesOf<string>({ '': 'None', ' %H:%M': '09:30', ' %H:%M:%S': '09:30:00' })

const isMoney = ({ prefix = '', suffix = '' }: Partial<Unit>): boolean =>
  /\p{Sc}/u.test(prefix + suffix)

export function NumberFields({
  format,
  unit = {},
  onChange,
}: FieldsProps<NumberFormat> & { readonly unit?: Partial<Unit> }): ReactNode {
  const hasOwnMarks = format.prefix !== unit.prefix || format.suffix !== unit.suffix
  const [style, setStyle] = useState<Style>(
    format.percent
      ? 'percent'
      : isMoney(format) || (hasOwnMarks && (format.prefix || format.suffix))
        ? 'currency'
        : 'number',
  )
  const changeStyle = (next: Style): void => {
    const { decimals, grouped } = format
    const starts: Record<Style, NumberFormat> = {
      number: { decimals, grouped, ...(!isMoney(unit) && unit) },
      percent: { decimals: 1, grouped, percent: true },
      currency: { decimals: 2, grouped: true, ...(isMoney(unit) ? unit : { prefix: '$' }) },
    }
    setStyle(next)
    onChange(starts[next])
  }
  const mark = (label: string, side: 'prefix' | 'suffix'): ReactNode => (
    <Field label={label}>
      <TextInput
        maxLength={12}
        value={format[side] ?? ''}
        onChange={(text) => onChange({ ...format, [side]: text })}
      />
    </Field>
  )
  return (
    <>
      <Segmented label="Style" value={style} choices={STYLES} onChange={changeStyle} />
      <div className="row">
        <Field label="Decimals">
          <Select
            value={String(format.decimals)}
            choices={DECIMALS}
            onChange={(count) => onChange({ ...format, decimals: Number(count) })}
          />
        </Field>
        {style === 'currency' && mark('Sign before', 'prefix')}
        {style === 'currency' && mark('Sign after', 'suffix')}
      </div>
      <Checkbox checked={format.grouped} onChange={(grouped) => onChange({ ...format, grouped })}>
        Separate thousands
      </Checkbox>
    </>
  )
}

export function DateFields({ format, onChange }: FieldsProps<DateFormat>): ReactNode {
  const [day, time = ''] = format.pattern.split(/(?= %H)/)
  return (
    <div className="row">
      <Field label="Date">
        <Select
          value={day}
          choices={DAYS}
          onChange={(next) => onChange({ pattern: next + time })}
        />
      </Field>
      <Field label="Time">
        <Select
          value={time}
          choices={TIMES}
          onChange={(next) => onChange({ pattern: day + next })}
        />
      </Field>
    </div>
  )
}

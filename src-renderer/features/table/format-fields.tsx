import { type ReactNode, useState } from 'react'
import { Checkbox, Field, Segmented, Select, TextInput, choicesOf } from '../../design/field.tsx'
import { formatterOf } from '../../format/value.ts'
import type {
  ColumnFormat,
  ColumnInfo,
  DateFormat,
  NumberFormat,
  Unit,
} from '../../host/protocol.ts'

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
const MARKS = choicesOf({ point: '1,234.5', comma: '1.234,5' })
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
  // Such a column holds 12.5 for 12.5%.
  const isPercentage = unit.suffix?.trim() === '%'
  const hasOwnMarks = format.prefix !== unit.prefix || format.suffix !== unit.suffix
  const [style, setStyle] = useState<Style>(
    format.percent || (isPercentage && !hasOwnMarks)
      ? 'percent'
      : isMoney(format) || (hasOwnMarks && (format.prefix || format.suffix))
        ? 'currency'
        : 'number',
  )
  const changeStyle = (next: Style): void => {
    const { decimals, grouped, decimalComma } = format
    const starts: Record<Style, NumberFormat> = {
      number: { decimals, grouped, ...(!isMoney(unit) && !isPercentage && unit) },
      percent: { decimals: 1, grouped, ...(isPercentage ? unit : { percent: true }) },
      currency: { decimals: 2, grouped: true, ...(isMoney(unit) ? unit : { prefix: '$' }) },
    }
    setStyle(next)
    onChange({ ...starts[next], decimalComma })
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
        <Field label="Separators">
          <Select
            value={format.decimalComma ? 'comma' : 'point'}
            choices={MARKS}
            onChange={(sign) =>
              onChange({ ...format, decimalComma: sign === 'comma' || undefined })
            }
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

/** A value of each kind to show its forms with. */
const EXAMPLES = { duration: 63_000, weekday: 3, monthOfYear: 9, dayOfYear: 75 }
const JULY_2024 = Date.UTC(2024, 6, 1)

/** For a column that stands for times or parts of dates: one of its own forms, or a plain one. */
export function SaidField({
  column: { name, type, shownAs = 'duration' },
  format,
  onChange,
}: FieldsProps<ColumnFormat> & { readonly column: ColumnInfo }): ReactNode {
  const own: ColumnFormat[] =
    shownAs === 'duration'
      ? [{ clock: 'h:mm' }, { clock: 'h:mm:ss' }, { clock: 'h:mm AM' }]
      : shownAs === 'weekday' || shownAs === 'monthOfYear'
        ? [{ named: shownAs }, { named: shownAs, short: true }]
        : [{ named: shownAs }]
  const plain = type === 'date' ? { pattern: '%Y-%m-%d' } : { decimals: 0, grouped: false }
  const example = shownAs in EXAMPLES ? EXAMPLES[shownAs as keyof typeof EXAMPLES] : JULY_2024
  const labels = [
    ...own.map((each) => formatterOf(each, { name, type })(example).text),
    type === 'date' ? 'A date' : shownAs === 'duration' ? 'A number of seconds' : 'A number',
  ]
  const place = own.findIndex((each) => JSON.stringify(each) === JSON.stringify(format))
  return (
    <Field label="Show as">
      <Select
        value={String(place < 0 ? own.length : place)}
        choices={labels.map((label, index) => ({ value: String(index), label }))}
        onChange={(index) => onChange(own.at(Number(index)) ?? plain)}
      />
    </Field>
  )
}

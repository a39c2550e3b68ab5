import { CalendarDays, ChevronDown } from 'lucide-react'
import { type ReactNode, useId, useState } from 'react'
import { Button, IconButton } from '../../../design/button.tsx'
import { TextInput } from '../../../design/field.tsx'
import { Menu, type MenuItem } from '../../../design/menu.tsx'
import { Popover } from '../../../design/popover.tsx'
import { exactText } from '../../../format/value.ts'
import type { Operand } from '../../../forms/operand.ts'
import { useRange } from '../../../forms/use-range.ts'
import type { ColumnInfo, ViewInfo } from '../../../host/protocol.ts'
import { Calendar } from './calendar.tsx'
import { type Comparison, asPeriod, meaningOf, withPeriods } from './comparison.ts'
import { firstDayOf, today } from '../../../format/period.ts'
import { type Preset, presetsOfData, presetsOfToday } from './presets.ts'
import { readPeriod } from '../../../format/read-period.ts'
import './dates.css'

const PROMPT = 'A day, a month, a year or a time, such as 15 Mar 2024 or 2024-03.'
const EXACT = 'Compares with exact moments. Once edited, a date means its whole day.'

interface DateOperandsProps {
  readonly condition: Comparison
  readonly column: ColumnInfo
  readonly input?: ViewInfo
  readonly onChange: (condition: Comparison) => void
}

/** The dates of a condition, typed or picked, and in words what they come to. */
export function DateOperands({ condition, column, input, onChange }: DateOperandsProps): ReactNode {
  const noteId = useId()
  const range = useRange(input, column.name)
  const ends = range.ends?.map((end) => exactText(end, column).split(' ')[0])
  const days = ends?.every((day) => /^\d{4}-/.test(day)) ? ends : undefined
  const { effect, problem } = meaningOf(condition, column)
  const change = (fields: Partial<Record<'value' | 'from' | 'to', string>>): void =>
    onChange(withPeriods({ ...condition, ...fields }, column))
  const itemOf = ({ label, from, to }: Preset): MenuItem => {
    const shared = { column: column.name, periods: true }
    const operator = condition.operator === 'between' ? 'equals' : condition.operator
    const chosen: Comparison = to
      ? { operator: 'between', ...shared, from, to }
      : { operator, ...shared, value: from }
    return { label, run: () => onChange(chosen) }
  }
  const presets = (): MenuItem[][] =>
    [...(days ? presetsOfData(days[0], days[1]) : []), presetsOfToday(today())].map((section) =>
      section.map(itemOf),
    )
  const field = { column, days, noteId }
  const isExact = !condition.periods && column.resolution !== 'day'
  return (
    <>
      <div className="row">
        {condition.operator === 'between' ? (
          <>
            <DateInput
              label="From"
              value={condition.from}
              onChange={(from) => change({ from })}
              {...field}
            />
            <span className="condition-word muted">
              {condition.excludeEnd ? 'and before' : 'and'}
            </span>
            <DateInput
              label="To"
              value={condition.to}
              near={condition.from}
              onChange={(to) => change({ to })}
              {...field}
            />
          </>
        ) : (
          <DateInput
            label="Value"
            value={condition.value}
            onChange={(value) => change({ value })}
            {...field}
          />
        )}
      </div>
      <div className="row date-notes">
        <p
          className="grow field-hint"
          id={noteId}
          aria-live="polite"
          data-refused={problem && true}
        >
          {problem ?? (isExact ? EXACT : (effect ?? PROMPT))}
        </p>
        <Menu
          trigger={
            <Button variant="link">
              Presets
              <ChevronDown />
            </Button>
          }
          sections={presets}
        />
      </div>
      <p className="field-hint">{range.hint}</p>
    </>
  )
}

interface DateInputProps {
  readonly label: 'Value' | 'From' | 'To'
  readonly value: Operand
  /** Where the calendar opens while there is no value. */
  readonly near?: Operand
  readonly column: ColumnInfo
  readonly days?: readonly string[]
  readonly noteId: string
  readonly onChange: (period: string) => void
}

const PICKERS = { Value: 'Pick a date', From: 'Pick the start', To: 'Pick the end' }

function DateInput(props: DateInputProps): ReactNode {
  const { label, value, near = '', column, days, noteId, onChange } = props
  const [typed, setTyped] = useState('')
  const [open, setOpen] = useState(false)
  const [period, nearPeriod] = [value, near].map(
    (date) => readPeriod(exactText(date, column)).period,
  )
  const change = (text: string): void => {
    setTyped(text)
    setOpen(false)
    onChange(text)
  }
  return (
    <div className="date-input grow">
      <TextInput
        aria-label={label}
        aria-invalid={value !== '' && !period}
        aria-describedby={noteId}
        data-start={label !== 'To' || undefined}
        placeholder="Date"
        value={asPeriod(typed, column) === value ? typed : exactText(value, column)}
        onChange={change}
      />
      <Popover
        label="Calendar"
        open={open}
        onOpenChange={setOpen}
        trigger={<IconButton small icon={CalendarDays} label={PICKERS[label]} />}
      >
        <Calendar
          start={firstDayOf(period ?? nearPeriod ?? days?.[0] ?? today())}
          chosen={period}
          days={days}
          onPick={change}
        />
      </Popover>
    </div>
  )
}

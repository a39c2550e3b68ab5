import { ChevronLeft, ChevronRight } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { Button, IconButton } from '../../../design/button.tsx'
import { Select } from '../../../design/field.tsx'
import {
  MONTHS,
  WEEKDAYS,
  addDays,
  addMonths,
  daysIn,
  padded,
  periodName,
  weekdayOf,
} from '../../../format/period.ts'

interface CalendarProps {
  /** The day that has the focus at first. */
  readonly start: string
  readonly chosen?: string
  /** The column's first and last day. */
  readonly days?: readonly string[]
  readonly onPick: (period: string) => void
}

const MONTH_CHOICES = MONTHS.map((label, index) => ({ value: padded(index + 1), label }))
/** Years on offer to either side of the one shown. Any other can be typed. */
const YEARS_AROUND = 60

/** Picks a day, a month or a year. The days are one tab stop, and the arrow keys move among them. */
export function Calendar({ start, chosen, days, onPick }: CalendarProps): ReactNode {
  const [active, setActive] = useState(start)
  const grid = useRef<HTMLTableElement>(null)
  const [year, month] = [active.slice(0, 4), active.slice(0, 7)]
  const moveTo = (day: string): void => void (/^\d{4}-\d\d-\d\d$/.test(day) && setActive(day))
  const inMonth = (other: string): string =>
    `${other}-${padded(Math.min(Number(active.slice(8)), daysIn(other)))}`
  const onKeyDown = (event: KeyboardEvent): void => {
    const months = event.shiftKey ? 12 : 1
    const target = {
      ArrowLeft: addDays(active, -1),
      ArrowRight: addDays(active, 1),
      ArrowUp: addDays(active, -7),
      ArrowDown: addDays(active, 7),
      Home: addDays(active, -weekdayOf(active)),
      End: addDays(active, 6 - weekdayOf(active)),
      PageUp: inMonth(addMonths(month, -months)),
      PageDown: inMonth(addMonths(month, months)),
    }[event.key]
    if (!target) return
    event.preventDefault()
    flushSync(() => moveTo(target))
    grid.current!.querySelector<HTMLElement>('[data-start]')!.focus()
  }
  const years = Array.from({ length: 2 * YEARS_AROUND + 1 }, (_, at) => +year - YEARS_AROUND + at)
    .filter((other) => other >= 0 && other <= 9999)
    .map((other) => ({ value: padded(other, 4), label: String(other) }))
  const blanks = weekdayOf(`${month}-01`)
  const dayButton = (number: number): ReactNode => {
    if (number < 1 || number > daysIn(month)) return null
    const day = `${month}-${padded(number)}`
    return (
      <button
        type="button"
        aria-label={periodName(day)}
        aria-pressed={day === chosen}
        data-start={day === active || undefined}
        data-outside={(days && (day < days[0] || day > days[1])) || undefined}
        tabIndex={day === active ? 0 : -1}
        onKeyDown={onKeyDown}
        onClick={() => onPick(day)}
      >
        {number}
      </button>
    )
  }
  return (
    <div className="calendar stack tight figures">
      <div className="row">
        <IconButton
          small
          icon={ChevronLeft}
          label="Previous month"
          onClick={() => moveTo(inMonth(addMonths(month, -1)))}
        />
        <Select
          className="grow"
          aria-label="Month"
          value={month.slice(5)}
          choices={MONTH_CHOICES}
          onChange={(other) => moveTo(inMonth(`${year}-${other}`))}
        />
        <Select
          aria-label="Year"
          value={year}
          choices={years}
          onChange={(other) => moveTo(inMonth(other + month.slice(4)))}
        />
        <IconButton
          small
          icon={ChevronRight}
          label="Next month"
          onClick={() => moveTo(inMonth(addMonths(month, 1)))}
        />
      </div>
      <table ref={grid} aria-label={periodName(month)}>
        <thead>
          <tr>
            {WEEKDAYS.map((name) => (
              <th key={name} scope="col" abbr={name}>
                {name.slice(0, 2)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {/* Always six weeks, so that nothing moves from month to month. */}
          {[0, 7, 14, 21, 28, 35].map((week) => (
            <tr key={week}>
              {WEEKDAYS.map((name, place) => (
                <td key={name}>{dayButton(week + place + 1 - blanks)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row">
        {[month, year].map((period) => (
          <Button key={period.length} className="grow" onClick={() => onPick(period)}>
            All of {periodName(period)}
          </Button>
        ))}
      </div>
    </div>
  )
}

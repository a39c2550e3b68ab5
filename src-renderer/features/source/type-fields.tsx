import type { ReactNode } from 'react'
import { Select, choicesOf } from '../../design/field.tsx'
import { TYPE_LABELS } from '../../format/column-type.ts'
import { READING_CHOICES } from '../../format/date-reading.ts'
import type { ColumnInfo, ColumnType, DateReading, ReadOverrides } from '../../host/protocol.ts'

interface TypeFieldsProps {
  readonly column: ColumnInfo
  /** What the column's numbers look like as dates, if it has any. */
  readonly likeliest?: DateReading
  readonly overrides: ReadOverrides
  readonly onChange: (overrides: ReadOverrides) => void
}

/** The type to read one column as, and for numbers that become dates, their reading. */
export function TypeFields({
  column: { name, type },
  likeliest,
  overrides,
  onChange,
}: TypeFieldsProps): ReactNode {
  const { types, dateReadings, ...others } = overrides
  const byName = types === 'text' ? undefined : types
  const [chosen, reading] = [entryOf(byName, name), entryOf(dateReadings, name)]
  const choose = (newType?: ColumnType, newReading?: DateReading): void => {
    const newTypes = withEntry(byName, name, newType)
    const newReadings = withEntry(dateReadings, name, newReading)
    onChange({
      ...others,
      ...(newTypes && { types: newTypes }),
      ...(newReadings && { dateReadings: newReadings }),
    })
  }
  return (
    <div className="stack tight">
      <Select
        className="read-type"
        aria-label={`Type of ${name}`}
        disabled={types === 'text'}
        value={chosen ?? 'automatic'}
        choices={[
          { value: 'automatic', label: chosen ? 'Automatic' : `Auto: ${TYPE_LABELS[type]}` },
          ...choicesOf(TYPE_LABELS),
        ]}
        onChange={(value) =>
          value === 'automatic' ? choose() : choose(value, value === 'date' ? likeliest : undefined)
        }
      />
      {reading && (
        <Select
          className="read-type"
          aria-label={`Read the numbers of ${name} as`}
          value={reading}
          choices={READING_CHOICES}
          onChange={(value) => choose('date', value)}
        />
      )}
    </div>
  )
}

type ByName<Choice> = Readonly<Record<string, Choice>> | undefined

function entryOf<Choice>(choices: ByName<Choice>, name: string): Choice | undefined {
  return choices && Object.hasOwn(choices, name) ? choices[name] : undefined
}

/** Nothing if no entry is left. */
function withEntry<Choice>(choices: ByName<Choice>, name: string, choice?: Choice): ByName<Choice> {
  const entries = Object.entries(choices ?? {}).filter(([other]) => other !== name)
  if (choice) entries.push([name, choice])
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

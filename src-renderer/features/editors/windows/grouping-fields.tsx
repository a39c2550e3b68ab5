import { Plus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { IconButton } from '../../../design/button.tsx'
import { Select, choicesOf } from '../../../design/field.tsx'
import { columnNamed } from '../../../format/column-type.ts'
import { listOf } from '../../../format/words.ts'
import { FormGroup } from '../../../forms/options.tsx'
import type { ColumnInfo, ColumnType, StepOf } from '../../../host/protocol.ts'

export type Grouping = Pick<StepOf<'window'>, 'by' | 'order'>

const DIRECTIONS: Readonly<Record<ColumnType, { up: string; down: string }>> = {
  number: { down: 'Highest first', up: 'Lowest first' },
  date: { up: 'Earliest first', down: 'Latest first' },
  text: { up: 'A to Z', down: 'Z to A' },
  boolean: { down: 'True first', up: 'False first' },
}

interface Props<Value> {
  readonly label: string
  readonly columns: readonly ColumnInfo[]
  readonly value: Value
  readonly onChange: (value: Value) => void
}

export function GroupsField({ value, onChange, ...rest }: Props<Grouping['by']>): ReactNode {
  return (
    <KeyLines
      {...rest}
      whenNone="The whole table"
      noun="group column"
      value={value.map((column) => ({ column }))}
      keyOf={({ name }) => ({ column: name })}
      onChange={(keys) => onChange(keys.map(({ column }) => column))}
    />
  )
}

interface OrderFieldProps extends Props<Grouping['order']> {
  /** Whether numbers start with the highest. */
  readonly ranks?: boolean
}

export function OrderField({ ranks = false, ...rest }: OrderFieldProps): ReactNode {
  return (
    <KeyLines
      {...rest}
      whenNone="The rows as they are"
      hint={rest.value.length > 0 && 'Rows with no value there come last.'}
      noun="order column"
      keyOf={({ name, type }) => ({ column: name, descending: ranks && type === 'number' })}
      renderMore={(key, change) => (
        <Select
          aria-label="Direction"
          value={key.descending ? 'down' : 'up'}
          choices={choicesOf(DIRECTIONS[columnNamed(rest.columns, key.column)?.type ?? 'number'])}
          onChange={(direction) => change({ ...key, descending: direction === 'down' })}
        />
      )}
    />
  )
}

interface KeyLinesProps<Key> extends Props<Key[]> {
  readonly whenNone: string
  readonly noun: string
  readonly hint?: ReactNode
  readonly keyOf: (column: ColumnInfo) => Key
  readonly renderMore?: (key: Key, change: (key: Key) => void) => ReactNode
}

/** No column's name is empty. */
const NONE = ''

/** A list whose first line is always there, so that one choice sets a single column or none. */
function KeyLines<Key extends { column: string }>(props: KeyLinesProps<Key>): ReactNode {
  const { label, columns, value, whenNone, noun, keyOf, renderMore, onChange } = props
  const unused = columns.filter(({ name }) => !value.some(({ column }) => column === name))
  const put = (place: number, ...keys: Key[]): void =>
    onChange([...value.slice(0, place), ...keys, ...value.slice(place + 1)])
  const lines = value.length > 0 ? value : [undefined]
  return (
    <FormGroup label={label} hint={props.hint}>
      {lines.map((key, place) => (
        <div key={place} className="row">
          <Select
            className="grow"
            aria-label={place === 0 ? label : `${label}, ${place + 1}`}
            value={key?.column ?? NONE}
            choices={[
              ...(lines.length === 1 ? [{ value: NONE, label: whenNone }] : []),
              ...columns.map(({ name }) => ({ value: name, label: name })),
            ]}
            onChange={(name) =>
              name === NONE ? put(place) : put(place, keyOf(columnNamed(columns, name)!))
            }
          />
          {key && renderMore?.(key, (changed) => put(place, changed))}
          {lines.length > 1 && (
            <IconButton small icon={X} label={`Remove ${noun}`} onClick={() => put(place)} />
          )}
          {key && place === lines.length - 1 && unused.length > 0 && (
            <IconButton
              small
              icon={Plus}
              label={`Add ${noun}`}
              onClick={() => put(value.length, keyOf(unused[0]))}
            />
          )}
        </div>
      ))}
    </FormGroup>
  )
}

/** Such as ` for each symbol, by date ↑`. Empty if there is neither. */
export function describeGrouping({ by, order }: Grouping): string {
  const keys = order.map(({ column, descending }) => `${column} ${descending ? '↓' : '↑'}`)
  const parts = [
    by.length > 0 && ` for each ${listOf(by)}`,
    keys.length > 0 && ` by ${listOf(keys)}`,
  ]
  return parts.filter(Boolean).join(',')
}

export function groupingColumns({ by, order }: Grouping): string[] {
  return [...by, ...order.map(({ column }) => column)]
}

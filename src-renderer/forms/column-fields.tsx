import { TriangleAlert } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Field, Select, TextInput } from '../design/field.tsx'
import { TYPE_ICONS, columnChoices, columnNamed } from '../format/column-type.ts'
import { formatCount } from '../format/quantity.ts'
import type { ColumnInfo, ColumnType } from '../host/protocol.ts'
import { Checklist } from './checklist.tsx'
import { FormGroup } from './options.tsx'

const MOST_LISTED = 200

interface Props<T> {
  readonly columns: readonly ColumnInfo[]
  /** Offers only columns of this type. */
  readonly type?: ColumnType
  readonly hint?: ReactNode
  readonly value: T
  readonly onChange: (value: T) => void
}

const noneOf = (type: ColumnType): string =>
  `This table has no ${type} column. Change the type of one first.`

export function ColumnField({ columns, type, hint, value, onChange }: Props<string>): ReactNode {
  const choices = columnChoices(columns, type && [type])
  return (
    <Field label="Column" hint={type && choices.length === 0 ? noneOf(type) : hint}>
      <Select value={value} choices={choices} onChange={onChange} />
    </Field>
  )
}

interface ColumnsFieldProps extends Props<string[]> {
  readonly label?: string
  /** What it means when nothing is ticked. */
  readonly whenNone?: string
  /** For the form's only field. */
  readonly main?: boolean
}

/** Any number of columns. One that is ticked but is no longer there stays listed, to be unticked. */
export function ColumnsField(props: ColumnsFieldProps): ReactNode {
  const { label = 'Columns', columns, type, hint, whenNone, main, value, onChange } = props
  const [search, setSearch] = useState('')
  const offered = new Map(
    columns.flatMap((column) => (!type || column.type === type ? [[column.name, column]] : [])),
  )
  const ticked = new Set(value)
  const names = [...value.filter((name) => !offered.has(name)), ...offered.keys()]
  const isFound = (name: string): boolean => name.toLowerCase().includes(search.toLowerCase())
  const found = names.filter(isFound)
  const listed = found.filter(
    (name, place) => place < MOST_LISTED || (ticked.has(name) && ticked.size <= MOST_LISTED),
  )
  const items = listed.map((name) => {
    const Icon = offered.has(name) ? TYPE_ICONS[offered.get(name)!.type] : TriangleAlert
    return {
      key: name,
      content: (
        <>
          <Icon />
          <span className="grow truncate">{name}</span>
          {!offered.has(name) && <span className="muted">not available</span>}
        </>
      ),
      checked: ticked.has(name),
      onChange: (checked: boolean) =>
        onChange(checked ? [...value, name] : value.filter((other) => other !== name)),
    }
  })
  const count =
    value.length === 0 && whenNone
      ? whenNone
      : `${formatCount(value.length)} of ${formatCount(offered.size)} ticked`
  return (
    <FormGroup label={label} hint={type && offered.size === 0 ? noneOf(type) : hint}>
      <Checklist
        noun="columns"
        items={items}
        search={search}
        onSearch={setSearch}
        onAll={() => onChange([...new Set([...value, ...found])])}
        onNone={() => onChange(value.filter((name) => !isFound(name)))}
        note={
          listed.length < found.length
            ? `${count}. Search to list the rest. All and None cover them too.`
            : count
        }
        tall={main}
        takesFocus={main}
      />
    </FormGroup>
  )
}

/** The name of a column that the step makes. */
export function NameField({ columns, value, onChange }: Props<string>): ReactNode {
  return (
    <Field
      label="Name"
      hint={columnNamed(columns, value) && 'Replaces the column that has this name.'}
    >
      <TextInput value={value} onChange={onChange} />
    </Field>
  )
}

import { Equal } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { Checkbox, Select } from '../../../design/field.tsx'
import { LineList } from '../../../design/line-list.tsx'
import { columnChoices, columnNamed } from '../../../format/column-type.ts'
import { FormGroup } from '../../../forms/options.tsx'
import type { ColumnInfo, StepOf, ViewInfo } from '../../../host/protocol.ts'
import { useRequest } from '../../../host/use-request.ts'

type Join = StepOf<'join'>
type Key = Join['keys'][number]

interface JoinKeysProps {
  readonly step: Join
  readonly input?: ViewInfo
  readonly columns: readonly ColumnInfo[]
  /** The columns of the other table, once they are known. */
  readonly others?: readonly ColumnInfo[]
  readonly onChange: (keys: Key[]) => void
}

/** The pairs of columns that must agree. While none fits the other table, one is proposed. */
export function JoinKeys({ step, input, columns, others, onChange }: JoinKeysProps): ReactNode {
  const { keys } = step
  const unfit = others && !keys.some(({ right }) => columnNamed(others, right))
  const { value, pending } = useRequest(
    'proposeKey',
    unfit && input ? { viewId: input.id, step } : undefined,
  )
  // After every render, since a change to another field at the same moment can undo this one.
  useEffect(() => {
    if (value && !pending && columnNamed(others ?? [], value.right)) onChange([value])
  })

  const typesOf = ({ left, right }: Key) =>
    [columnNamed(columns, left)?.type, columnNamed(others ?? [], right)?.type] as const
  const differ = (key: Key): boolean => {
    const [here, there] = typesOf(key)
    return here !== undefined && there !== undefined && here !== there
  }
  const paired = (left: string, right: string): Key =>
    differ({ left, right }) ? { left, right, byValue: true } : { left, right }
  const setByValue = (key: Key, on: boolean): void =>
    onChange(keys.map((each) => (each === key ? { ...key, byValue: on || undefined } : each)))
  const offered = keys.filter(
    (key) => key.byValue || differ(key) || typesOf(key).every((type) => type === 'text'),
  )
  const hint = pending
    ? 'Looking for columns that share values…'
    : value === null
      ? 'No columns share a name or a value. Choose the keys.'
      : offered.length > 0 &&
        (offered.some((key) => typesOf(key).includes('date'))
          ? 'By value, a date matches the same date as text or as a number.'
          : 'By value, 501 matches “00501”, and spaces around a key are ignored.')
  return (
    <FormGroup label="Rows match when" hint={hint}>
      <LineList
        noun="key"
        items={keys}
        fewest={1}
        create={() => ({ left: '', right: '' })}
        onChange={onChange}
        renderItem={(key, change) => (
          <>
            <Select
              className="grow"
              aria-label="Column of this table"
              value={key.left}
              choices={columnChoices(columns)}
              onChange={(left) =>
                change(paired(left, key.right || (columnNamed(others ?? [], left)?.name ?? '')))
              }
            />
            <Equal className="form-arrow" />
            <Select
              className="grow"
              aria-label="Column of the other table"
              disabled={!others}
              value={key.right}
              choices={columnChoices(others ?? [])}
              onChange={(right) => change(paired(key.left, right))}
            />
          </>
        )}
      />
      {offered.map((key) => (
        <Checkbox
          key={keys.indexOf(key)}
          checked={key.byValue ?? false}
          onChange={(on) => setByValue(key, on)}
        >
          <span className="truncate">Match {keys.length > 1 && `${key.left} `}by value</span>
        </Checkbox>
      ))}
    </FormGroup>
  )
}

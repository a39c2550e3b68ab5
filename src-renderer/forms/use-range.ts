import { useId } from 'react'
import { columnNamed } from '../format/column-type.ts'
import { formatterFor } from '../format/value.ts'
import type { Step, Value, ViewInfo } from '../host/protocol.ts'
import { firstValues, useRead } from '../host/read-view.ts'
import { useDerivedView } from '../host/use-request.ts'

interface Range {
  /** Absent until they are known, and if there is no value. */
  readonly ends?: readonly NonNullable<Value>[]
  readonly hint?: string
}

export function useRangeHint(
  input: ViewInfo | undefined,
  name: string | undefined,
): string | undefined {
  return useRange(input, name).hint
}

/** The least and the greatest value of a number or date column, and a hint that gives them. */
export function useRange(input: ViewInfo | undefined, name: string | undefined): Range {
  const column = columnNamed(input?.columns ?? [], name)
  const ordered = column?.type === 'number' || column?.type === 'date'
  const aggregates = (['min', 'max'] as const).map((op) => ({ op, column: name }))
  const step: Step = { id: 'range', enabled: true, kind: 'group', keys: [], aggregates }
  const { value, pending } = useDerivedView(input, `range-${useId()}`, ordered ? [step] : undefined)
  const range = useRead(pending ? undefined : value, '', async (view) => {
    const [[low = null], [high = null]] = await firstValues(view, [0, 1], 1)
    return { name, low, high }
  })
  if (!ordered) return {}
  // Holds the line's place until the answer is here.
  if (!range || range.name !== name) return { hint: '\u00a0' }
  const { low, high } = range
  if (low === null || high === null) return { hint: 'The column has no values.' }
  const format = formatterFor(column, [low, high])
  const ends = [low, high]
    .map(format)
    .map(({ text, rounded }) => (rounded ? `about ${text}` : text))
  return { ends: [low, high], hint: `Values run from ${ends.join(' to ')}.` }
}

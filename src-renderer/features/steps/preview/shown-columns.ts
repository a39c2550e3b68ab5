import type { ColumnInfo } from '../../../host/protocol.ts'
import { BEFORE } from './compare.ts'

export interface ShownColumn {
  /** Its position in the result. */
  readonly index: number
  readonly column: ColumnInfo
  readonly mark?: 'before' | 'after' | 'new'
}

const MOST_SHOWN = 40

/** The columns of a result with those that matter first: what the step reads, then what it adds. */
export function shownColumns(
  result: readonly ColumnInfo[],
  input: readonly ColumnInfo[],
  reads: readonly string[],
): ShownColumn[] {
  const places = new Map(result.map(({ name }, index) => [name, index]))
  const old = new Set(input.map(({ name }) => name))
  const added = result.map(({ name }) => name).filter((name) => !old.has(name))
  const compared = added.filter((name) => name.startsWith(BEFORE))
  const order = new Set([
    ...compared.flatMap((name) => [name, name.slice(BEFORE.length)]),
    ...reads.filter((name) => places.has(name) && old.has(name)),
    ...added,
    ...places.keys(),
  ])
  return [...order].slice(0, MOST_SHOWN).map((name) => {
    const index = places.get(name)!
    const column = result[index]
    if (compared.includes(name))
      return { index, column: { ...column, name: name.slice(BEFORE.length) }, mark: 'before' }
    if (places.has(BEFORE + name)) return { index, column, mark: 'after' }
    return { index, column, mark: old.has(name) ? undefined : 'new' }
  })
}

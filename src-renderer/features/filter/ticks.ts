// What is ticked in a list of values. All and None are kept as rules, so that they reach the values
// which the list does not show, and those that a later version of the file brings.
import type { ColumnFormat, Condition, Value } from '../../host/protocol.ts'

export type ListCondition = Extract<Condition, { values: unknown }>
export type Ticks = Pick<ListCondition, 'values' | 'changes'>
type Change = NonNullable<Ticks['changes']>[number]

/** A value with the text, in lower case, that a search looks at. */
export interface Searchable {
  readonly value: Value
  readonly text: string
}

/** As the formula `lower` does it: a letter at a time. */
export function lowered(text: string): string {
  return [...text].map((letter) => (letter === 'İ' ? 'i' : letter.toLowerCase())).join('')
}

export function isTicked({ values, changes = [] }: Ticks, { value, text }: Searchable): boolean {
  const covers = (change: Change): boolean =>
    'values' in change
      ? change.values.includes(value)
      : change.search === '' || (value !== null && text.includes(lowered(change.search)))
  return changes.filter(covers).at(-1)?.ticked ?? values.includes(value)
}

/** Ticks or clears every value that contains `search`. With no search, missing values too. */
export function tickFound(
  ticks: Ticks,
  search: string,
  ticked: boolean,
  shown?: ColumnFormat,
): Ticks {
  const change = { ticked, search, ...(search !== '' && shown && { shown }) }
  if (search === '') return tidy([], [change])
  const others = (ticks.changes ?? []).filter((old) => !('search' in old && old.search === search))
  return tidy(ticks.values, [...others, change])
}

export function tickValue(ticks: Ticks, item: Searchable, ticked: boolean): Ticks {
  const without = (values: Value[]): Value[] => values.filter((other) => other !== item.value)
  const rest = tidy(
    without(ticks.values),
    (ticks.changes ?? []).map((old) =>
      'values' in old ? { ...old, values: without(old.values) } : old,
    ),
  )
  if (isTicked(rest, item) === ticked) return rest
  const { values, changes } = rest
  if (!changes) return tidy([...values, item.value], [])
  // A value is named only once, so it can join any like change that no search follows.
  const place = changes.findIndex(
    (old, at) => old.ticked === ticked && changes.slice(at).every((later) => 'values' in later),
  )
  if (place < 0) return tidy(values, [...changes, { ticked, values: [item.value] }])
  return tidy(
    values,
    changes.map((old, at) =>
      at === place && 'values' in old ? { ticked, values: [...old.values, item.value] } : old,
    ),
  )
}

/** The values that are ticked or cleared one by one. */
export function namedValues({ values, changes = [] }: Ticks): Value[] {
  const changed = changes.flatMap((change) => ('values' in change ? change.values : []))
  return [...new Set([...values, ...changed])]
}

/** Without the changes that can have no effect. */
function tidy(values: Value[], all: readonly Change[]): Ticks {
  const changes = all.filter((change) => 'search' in change || change.values.length > 0)
  while (values.length === 0 && changes[0]?.ticked === false) changes.shift()
  return { values, changes: changes.length > 0 ? changes : undefined }
}

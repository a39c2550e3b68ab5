// What the editor that merges values lists.
import { readValues } from '../columns/read-value.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import { filterTable, lowerCase, quoteText } from '../formula/index.ts'
import { countedTexts, findClusters, type Clusters } from '../kernels/merge/similar-values.ts'
import type { Execution } from '../runtime/execution.ts'

export interface FoundTexts {
  /** The commonest of the `count` that were found. */
  readonly texts: readonly { readonly value: string; readonly rows: number }[]
  readonly count: number
}

export interface ProposedMerges extends Clusters {
  /** How many there are, of which `clusters` are the first. */
  readonly count: number
}

/** What one answer holds at most, since the page gets it whole and a step may store it. */
const MOST = { items: 5000, characters: 1_000_000 }

interface Column {
  readonly table: Table
  readonly column: string
}

/** The different texts that contain `search`, in any case. */
export function findTexts(
  { table, column, search }: Column & { readonly search: string },
  execution: Execution,
): FoundTexts {
  const all = countedTexts(vectorNamed(table, column, ['text']), execution)
  const test = `contains(lower(value), ${quoteText(lowerCase(search))})`
  const found = search === '' ? all : filterTable(all, test, execution)
  const [values, rows] = found.vectors.map((vector) =>
    readValues(vector, 0, Math.min(found.rowCount, MOST.items)),
  )
  const texts = values.map((value, at) => ({ value: value as string, rows: rows[at] as number }))
  return { texts: fitting(texts, ({ value }) => value.length), count: found.rowCount }
}

export function proposeMerges({ table, column }: Column, execution: Execution): ProposedMerges {
  const { clusters, shortfall } = findClusters(vectorNamed(table, column, ['text']), execution)
  const listed = fitting(clusters.slice(0, MOST.items), ({ values }) => values.join('').length)
  return { clusters: listed, count: clusters.length, shortfall }
}

function fitting<Item>(items: readonly Item[], lengthOf: (item: Item) => number): Item[] {
  let room = MOST.characters
  return items.filter((item) => {
    const length = lengthOf(item)
    if (length > room) return false
    room -= length
    return true
  })
}

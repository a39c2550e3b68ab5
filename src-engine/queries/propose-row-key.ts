import { schemaOf } from '../columns/schema.ts'
import { vectorNamed, type Table } from '../columns/table.ts'
import { pairKeys } from '../kernels/compare/pair-keys.ts'
import { placesIn } from '../kernels/exact/short-decimal.ts'
import { groupIds } from '../kernels/group/group-ids.ts'
import { sliceRows } from '../kernels/take.ts'
import type { Execution } from '../runtime/execution.ts'
import { planComparison } from '../steps/parts/comparison-plan.ts'
import { comparedSides, joinedKeys } from '../steps/parts/comparison.ts'
import { isKeyName } from './propose-key.ts'

const SAMPLE_ROWS = 20_000
const MOST_COLUMNS = 60
const FINALISTS = 4
const LONGEST_KEY = 8

/** Columns that name one row in each of two versions of a table, and pair most rows. None if none do. */
export function proposeRowKey(
  { left, right }: { left: Table; right: Table },
  execution: Execution,
): string[] {
  const tables = [left, right]
  const samples = tables.map((table) => sliceRows(table, 0, Math.min(table.rowCount, SAMPLE_ROWS)))
  const areUnique = (names: readonly string[], within: readonly Table[]): boolean =>
    within.every((table) => {
      const keys = names.map((name) => vectorNamed(table, name))
      return table.rowCount < 2 || groupIds(keys, execution).count === table.rowCount
    })
  const isKey = (names: readonly string[]): boolean =>
    names.length > 0 && areUnique(names, samples) && areUnique(names, tables)
  const isMeasure = (name: string): boolean => {
    const vector = vectorNamed(samples[0], name)
    return vector.type === 'number' && placesIn(vector) !== 0
  }
  const shared = left.names.filter((name) => right.names.includes(name))
  const usable = [...new Set([...shared.filter(isKeyName), ...shared])]
    .slice(0, MOST_COLUMNS)
    .filter((name) => !isMeasure(name))

  const singles = usable.filter((name) => areUnique([name], samples)).slice(0, FINALISTS)
  const rated = (names: readonly string[]): { names: readonly string[]; score: number }[] => {
    const share = pairedShare(left, right, names, execution)
    // A column that did not change pairs as well as the key, which mostly comes first.
    const looks = (names.every(isKeyName) ? 0.3 : 0) - 0.02 * usable.indexOf(names.at(-1)!)
    return share === undefined ? [] : [{ names, score: share + looks }]
  }
  const keys = singles.flatMap((name) => rated([name]))
  if (keys.at(0)?.names[0] !== usable[0]) {
    const others = usable.filter((name) => keys.every(({ names }) => names[0] !== name))
    // Whole numbers may be figures too, so they join a key only if it takes them.
    const labels = others.filter(
      (name) => isKeyName(name) || vectorNamed(left, name).type !== 'number',
    )
    const combined = leadingKey(labels, isKey) ?? leadingKey(others, isKey)
    if (combined) keys.push(...rated(combined))
  }
  return [...(keys.sort((first, second) => second.score - first.score).at(0)?.names ?? [])]
}

/** As many of the first columns as it takes, less those that the rest make needless. */
function leadingKey(
  names: readonly string[],
  isKey: (names: readonly string[]) => boolean,
): string[] | undefined {
  for (let count = 2; count <= Math.min(names.length, LONGEST_KEY); count++) {
    if (!isKey(names.slice(0, count))) continue
    return names.slice(0, count - 1).reduceRight(
      (key, name) => {
        const shorter = key.filter((each) => each !== name)
        return isKey(shorter) ? shorter : key
      },
      names.slice(0, count),
    )
  }
  return undefined
}

/** Of the smaller table's rows, from 0 to 1. Nothing if the key repeats. */
function pairedShare(
  left: Table,
  right: Table,
  names: readonly string[],
  execution: Execution,
): number | undefined {
  const { keys } = planComparison(schemaOf(left), schemaOf(right), names)
  const [here, there] = comparedSides(left, right, keys, execution)
  const pairing = pairKeys(joinedKeys(here, there, execution), left.rowCount, execution)
  if (typeof pairing === 'string') return undefined
  const fewest = Math.min(left.rowCount, right.rowCount)
  return (left.rowCount - pairing.removedCount) / Math.max(1, fewest)
}

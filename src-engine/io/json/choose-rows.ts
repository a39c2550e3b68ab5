// Which of a wrapper's candidates is the table.
import { isNamedAsNames, isNamedAsRows, type Described } from './column-names.ts'
import type { Outline } from './outline.ts'
import type { Candidate } from './survey.ts'

/** Under another key, so many rows or this share of the file tell a table from a record's field. */
export const MANY_ROWS = 20
const LEAST_SHARE = 0.25

export const bytesIn = ({ start, end }: Candidate): number => end - start

/** The first of those that have the most. */
export function best(
  candidates: readonly Candidate[],
  size: (candidate: Candidate) => number,
): Candidate | undefined {
  return candidates.reduce<Candidate | undefined>(
    (most, each) => (most && size(most) >= size(each) ? most : each),
    undefined,
  )
}

/** Of the first rank that any candidate has, the one with the most bytes. */
export function chooseRows(
  candidates: readonly Candidate[],
  described: readonly Described[],
  rowsIn: (candidate: Candidate) => number,
  { start, end, partial }: Outline['source'],
  firstRules: boolean,
): Candidate | undefined {
  const named = described.map(({ rows }) => rows)
  const open = candidates.filter(
    (each) => named.includes(each) || !(each.isField || named.some((inner) => holds(each, inner))),
  )
  const lists = open.filter((each) => each.shape === 'records' && rowsIn(each) > 0)
  // A list called `fields` describes the one called `rows`, even if they do not match.
  const records = best(lists, (each) =>
    !firstRules && isNamedAsNames(each) && lists.some(isNamedAsRows) ? 0 : rowsIn(each),
  )

  const isTable = (each: Candidate): boolean => {
    const { shape, path, blocks, others, stated } = each
    const rows = rowsIn(each)
    const isLong = rows >= MANY_ROWS
    const isLarge = bytesIn(each) >= LEAST_SHARE * (end - start)
    if (shape === 'records' || holds(each, records)) return false
    if (rows > 1 && stated?.includes(rows)) return true
    // Beside other members, a few short lists are the fields of one record.
    if (shape === 'columns' && others) return isLong || (rows > 2 && blocks.length > 2)
    if (path.length === 0 || rows === 0) return path.length === 0
    if (isNamedAsRows(each)) return true
    // A preview may end in a long list that only precedes the rows.
    if (shape === 'values') return isLarge && isLong && !partial
    return shape === 'arrays' ? isLarge && rows > 2 : isLarge || isLong
  }
  // Nameless lists beside records, such as the arcs of a map, are rarely what the file is about.
  const hasNames = (each: Candidate): boolean =>
    each.shape !== 'values' && (each.shape !== 'arrays' || isNamedAsRows(each))
  const outdoesRecords = (each: Candidate): boolean =>
    !!records && rowsIn(each) > rowsIn(records) && bytesIn(each) > bytesIn(records)

  const ranks: readonly ((each: Candidate) => boolean)[] = [
    (each) => each === records && isNamedAsRows(each),
    (each) => named.includes(each),
    (each) => isTable(each) && hasNames(each) && outdoesRecords(each),
    (each) => each === records,
    isTable,
    (each) => rowsIn(each) === 0 && isNamedAsRows(each) && !!each.stated?.includes(0),
  ]
  return best(
    ranks.map((rank) => open.filter(rank)).find(({ length }) => length > 0) ?? [],
    bytesIn,
  )
}

function holds(outer: Candidate, inner: Candidate | undefined): boolean {
  return (
    inner !== undefined && outer !== inner && outer.start < inner.start && inner.end <= outer.end
  )
}

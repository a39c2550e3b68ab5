// First guesses for the steps that change a table's shape.
import type { ColumnInfo, Value } from '../../../host/protocol.ts'

const MONTH =
  'jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?'
const WEEKDAY = 'mon(day)?|tue(sday)?|wed(nesday)?|thu(rsday)?|fri(day)?|sat(urday)?|sun(day)?'
const PERIOD = new RegExp(
  String.raw`^\W*(fy|yr?|x)? ?(1[6-9]|2[01])\d\d(?!\d)|^\d\d?[-/.]\d\d?[-/.]\d{2,4}$|^(${MONTH}|${WEEKDAY}|q[1-4]|h[12])([-_ ./']*\d{2,4})?$`,
  'i',
)
/** A column among periods, such as a transitional quarter, is one too. A longer gap is not. */
const LONGEST_GAP = 1

/** The columns that seem to hold one measure, and what their names stand for. */
export function guessUnpivot(
  columns: readonly ColumnInfo[],
  current: ColumnInfo,
): { columns: string[]; name: string } {
  const names = (list: readonly ColumnInfo[]): string[] => list.map(({ name }) => name)
  const periods = columns.flatMap(({ name }, place) => (PERIOD.test(name.trim()) ? place : []))
  if (periods.length > 1) {
    const places = periods.flatMap((place, index) => {
      const isBridged = periods[index + 1] === place + 1 + LONGEST_GAP && periods.length > 4
      const fits = isBridged && columns[place + 1].type === columns[place].type
      return fits && periods[index - 1] === place - 1 ? [place, place + 1] : [place]
    })
    const chosen = names(places.map((place) => columns[place]))
    return { columns: chosen, name: periodName(names(periods.map((place) => columns[place]))) }
  }
  const series = numberedSeries(columns, current)
  if (series.length > 1) return { columns: names(series), name: 'name' }
  // The last run of number columns. The first column is nearly always what tells rows apart.
  const types = columns.map(({ type }, place) => (place === 0 ? undefined : type))
  const end = types.lastIndexOf('number') + 1
  let start = end
  while (types[start - 1] === 'number') start--
  return {
    columns: end - start > 1 ? names(columns.slice(start, end)) : [current.name],
    name: 'name',
  }
}

function periodName(names: readonly string[]): string {
  const all = (pattern: string): boolean =>
    names.every((name) => new RegExp(`^(${pattern})$`, 'i').test(name.trim()))
  if (all(String.raw`[a-z]{0,2} ?\d{4}( \[.*\])?`)) return 'year'
  return all(MONTH) ? 'month' : all(WEEKDAY) ? 'day' : all('q[1-4]') ? 'quarter' : 'period'
}

/** Columns whose names differ only in a number: the current column's fellows, or else the most. */
function numberedSeries(columns: readonly ColumnInfo[], current: ColumnInfo): ColumnInfo[] {
  const stemOf = ({ name }: ColumnInfo): string => name.replace(/\d+/g, '0')
  const series = new Map<string, ColumnInfo[]>()
  for (const column of columns) {
    if (!series.has(stemOf(column))) series.set(stemOf(column), [])
    series.get(stemOf(column))!.push(column)
  }
  const own = series.get(stemOf(current)) ?? []
  const longest = [...series.values()].reduce((a, b) => (b.length > a.length ? b : a), [])
  return own.length > 1 ? own : longest.length > 2 ? longest : []
}

/** What lists are written with. Earlier ones win a tie. */
const SEPARATORS = ['\n', '|', ';', ',', '\t', '/', ' ']

const textsIn = (values: readonly Value[]): string[] =>
  values.flatMap((value) => (typeof value === 'string' && value.trim() !== '' ? value.trim() : []))

/** Whether most of the texts start as JSON does. Long ones may have been cut, so their end does not count. */
export function looksLikeJson(values: readonly Value[], arraysOnly = false): boolean {
  const start = arraysOnly
    ? /^\[\s*([-\d"[\]{]|true|false|null)/
    : /^(\{\s*["}]|\[\s*([-\d"[\]{]|true|false|null))/
  const texts = textsIn(values)
  return texts.filter((text) => start.test(text)).length > texts.length / 2
}

/** No separator if the cells are JSON arrays. */
export function guessRowSplit(values: readonly Value[]): {
  separator?: string
  skipEmpty?: boolean
} {
  if (looksLikeJson(values, true)) return { separator: undefined, skipEmpty: undefined }
  const texts = textsIn(values)
  const counts = SEPARATORS.map((each) => texts.filter((text) => text.includes(each)).length)
  // Many lists have one item, and items have spaces: so a space counts only if nothing else occurs.
  const most = Math.max(...counts.slice(0, -1)) || counts.at(-1)!
  const separator = most === 0 ? ',' : SEPARATORS[counts.findIndex((count) => count >= most / 2)]
  return { separator, skipEmpty: true }
}

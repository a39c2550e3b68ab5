import type { Warning } from '../../io/read-options.ts'
import type { ListedFile } from '../list/listed-file.ts'
import { someNames } from '../location.ts'
import type { FileReport } from './part.ts'

/** Of one kind. The rest are summed up in one more. */
const MAX_WARNINGS = 10

interface Said extends Warning {
  readonly name: string
}

/** Names the files that are not like the others, and those that had warnings of their own. */
export function fileWarnings(
  files: readonly ListedFile[],
  reports: readonly FileReport[],
): Warning[] {
  const own = reports.flatMap(({ warnings }, index) =>
    warnings.map((warning) => ({ ...warning, name: files[index].name })),
  )
  const unlike = gathered(otherColumns(files, reports)).map((warning, at) =>
    at === 0 ? { ...warning, ...offerOfLargest(files, reports) } : warning,
  )
  return [...unlike, ...gathered(own), ...otherTypes(files, reports)]
}

/** A download often has one table, and beside it others that describe it. */
function offerOfLargest(
  files: readonly ListedFile[],
  reports: readonly FileReport[],
): Pick<Warning, 'overrides' | 'action'> {
  const cells = reports.map(({ rowCount, names }) => rowCount * names.length)
  const largest = cells.reduce((most, count, at) => (count > cells[most] ? at : most), 0)
  const own = new Set(reports[largest].names)
  const isAlike = ({ names }: FileReport): boolean =>
    2 * names.filter((name) => own.has(name)).length > own.size
  if (reports.filter(isAlike).length > 1) return {}
  const { name } = files[largest]
  return { overrides: { member: name }, action: `Read only ${name}` }
}

/** Compares each file with the commonest set of columns, and in a tie with the earliest. */
function otherColumns(files: readonly ListedFile[], reports: readonly FileReport[]): Said[] {
  const lists = new Set(reports.map(({ names }) => names))
  const keys = new Map([...lists].map((names) => [names, JSON.stringify([...names].sort())]))
  const shapes = [...groupBy(reports, ({ names }) => keys.get(names)!).values()]
  if (shapes.length === 1) return []
  const usual = new Set(shapes.reduce((a, b) => (b.length > a.length ? b : a))[0].names)
  const list = (names: readonly string[]): string =>
    someNames(names.map((it) => JSON.stringify(it)))
  return reports.flatMap(({ names, rowCount }, index) => {
    const own = new Set(names)
    const lacking = rowCount > 0 ? [...usual].filter((name) => !own.has(name)) : []
    const extra = names.filter((name) => !usual.has(name))
    const message = [
      ...(lacking.length > 0 ? [`No column ${list(lacking)}, so those cells are missing.`] : []),
      ...(extra.length > 0 ? [`Has ${list(extra)}, which other files lack.`] : []),
    ].join(' ')
    return message ? [{ code: 'files-differ', message, name: files[index].name }] : []
  })
}

function otherTypes(files: readonly ListedFile[], reports: readonly FileReport[]): Warning[] {
  const byColumn = new Map<string, Map<string, string>>()
  for (const [index, { names, types = [] }] of reports.entries()) {
    for (const [column, type] of types.entries()) {
      const firsts = byColumn.get(names[column]) ?? new Map<string, string>()
      if (type && !firsts.has(type))
        byColumn.set(names[column], firsts.set(type, files[index].name))
    }
  }
  return [...byColumn]
    .filter(([, firsts]) => firsts.size > 1)
    .map(([name, firsts]) => {
      const cases = [...firsts].map(([type, file]) => `${type} in ${file}`).join(' and ')
      const message = `Column ${JSON.stringify(name)} is text because it is ${cases}.`
      return { code: 'mixed-types', message }
    })
}

/** One warning for all the files of which the same is said. */
function gathered(all: readonly Said[]): Warning[] {
  return [...groupBy(all, ({ code }) => code)].flatMap(([code, ofCode]) => {
    const groups = [...groupBy(ofCode, ({ message }) => message).values()]
    const namesOf = (said: readonly Said[]): string =>
      someNames([...new Set(said.map(({ name }) => name))])
    const warnings = groups.slice(0, MAX_WARNINGS).map((said): Warning => {
      const { name: _, ...warning } = said[0]
      return { ...warning, message: `${namesOf(said)}: ${warning.message}` }
    })
    const rest = groups.slice(MAX_WARNINGS).flat()
    if (rest.length === 0) return warnings
    return [...warnings, { code, message: `More of the same kind in ${namesOf(rest)}.` }]
  })
}

function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

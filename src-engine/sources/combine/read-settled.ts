import type { ReadOverrides } from '../../io/read-options.ts'
import type { Execution } from '../../runtime/execution.ts'
import type { ListedFile } from '../list/listed-file.ts'
import type { FileReport, Part } from './part.ts'
import { readEach } from './read-each.ts'

const GUESSES = { decimal: 'decimal-guessed', dayFirst: 'day-order-guessed' } as const

/**
 * Reads each file on its own. One that leaves its decimal mark or day order open then takes that of
 * the others with its format and delimiter, if they agree.
 */
export async function readSettled(
  files: readonly ListedFile[],
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Part> {
  const part = await readEach(files, overrides, execution)
  const settled = part.reports.map((): ReadOverrides => ({}))
  const kindOf = ({ detected }: FileReport): string => `${detected.type} ${detected.delimiter}`
  for (const key of ['decimal', 'dayFirst'] as const) {
    const isOpen = ({ warnings }: FileReport): boolean =>
      warnings.some(({ code }) => code === GUESSES[key])
    const ways = new Map<string, Set<unknown>>()
    for (const report of part.reports) {
      if (isOpen(report) || report.detected[key] === undefined) continue
      ways.set(kindOf(report), (ways.get(kindOf(report)) ?? new Set()).add(report.detected[key]))
    }
    for (const [at, report] of part.reports.entries()) {
      const shown = [...(ways.get(kindOf(report)) ?? [])]
      // A point is also what a file without decimals reports.
      if (isOpen(report) && shown.length === 1 && shown[0] !== '.')
        settled[at] = { ...settled[at], [key]: shown[0] }
    }
  }
  if (settled.every((own) => Object.keys(own).length === 0)) return part
  const again = files.map((file, at) => ({ ...file, settled: settled[at] }))
  return readEach(again, overrides, { ...execution, onProgress: undefined })
}

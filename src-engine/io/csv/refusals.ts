import { OctopusError } from '../../runtime/errors.ts'
import { LIMITS } from '../limits.ts'
import type { ReadOverrides } from '../read-options.ts'
import type { Range } from './read-ranges.ts'

const NO_QUOTING = 'or read the file without quoting if its quotes are plain text'

export function checkOptions({ comment = '', widths = [] }: ReadOverrides): void {
  if (!/^[!-~]?$/.test(comment)) {
    throw new OctopusError(
      'argument',
      'The comment mark must be one ASCII sign, or empty for none.',
    )
  }
  if (widths.length > LIMITS.columns) {
    throw new OctopusError(
      'limit',
      `There may be ${LIMITS.columns.toLocaleString('en-US')} widths at most.`,
    )
  }
}

/** Throws if the last range ended at something that cannot be read. */
export function checkRanges(name: string, ranges: readonly Range[]): void {
  const last = ranges.at(-1)
  if (!last?.trouble) return
  const line = last.firstLine + last.lines
  const refuse = (code: 'format' | 'limit', cause: string): OctopusError =>
    new OctopusError(code, `${name}, line ${line}: ${cause}.`, { file: name, line })
  if (last.trouble === 'too-wide') {
    const limit = LIMITS.columns.toLocaleString('en-US')
    throw refuse(
      'limit',
      `the row has more than ${limit} columns. Check the delimiter and the line ends`,
    )
  }
  if (last.trouble === 'too-long') {
    const limit = `${LIMITS.cellBytes / 2 ** 20} MB`
    throw refuse(
      'limit',
      `the row is longer than ${limit}. Look there for a quote that is not closed, ${NO_QUOTING}`,
    )
  }
  throw refuse('format', `a quote opens a cell and is not closed. Close it, ${NO_QUOTING}`)
}

export function noTable(name: string): OctopusError {
  const message = `${name} has no rows: it is blank, or every line was skipped. Check that it was saved in full.`
  return new OctopusError('format', message, { file: name })
}

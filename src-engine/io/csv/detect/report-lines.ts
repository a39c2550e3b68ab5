// Lines that programs print among and below the rows: the header again, and a count of the rows.
import type { Execution } from '../../../runtime/execution.ts'
import type { ReadOverrides, Source } from '../../read-options.ts'
import { linesOf } from '../../source/blocks.ts'
import { readBytes } from '../../source/read-range.ts'
import { pureColumns } from './cell-kind.ts'
import type { Layout } from './find-layout.ts'
import { firstLines } from './lines.ts'
import type { SampleRow } from './sample.ts'

const TAIL_BYTES = 256
const CLOSING =
  /(?<=\n)(\(\d+ \p{L}[\p{L}() ]*\)|\s*\d+ (?:rows?|record\(s\)) selected\.?|```)(?:\s+Completion time: .*)?\s*$/u
const END_OF_FILE_MARK = 0x1a

export function dropsReportLines({ dropReportLines, rules }: ReadOverrides): boolean {
  return dropReportLines ?? rules !== 1
}

/** Where the rows end before a count of them, a code fence, or the Ctrl+Z with which DOS ends a file. */
export function findClosing(source: Source): { end: number; text?: string } | undefined {
  if (source.partial) return undefined
  const tail = readBytes(source, Math.max(source.start, source.end - TAIL_BYTES), TAIL_BYTES)
  if (tail.at(-1) === END_OF_FILE_MARK) return { end: source.end - 1 }
  const [all, text] = CLOSING.exec(tail.toString()) ?? []
  return all ? { end: source.end - Buffer.byteLength(all), text: text.trim() } : undefined
}

/** The rows without those that repeat the names, unless the table is all text and they may be data. */
export function withoutRepeats(names: SampleRow, rows: readonly SampleRow[]): readonly SampleRow[] {
  const { cells } = names
  const others = rows.filter(
    (row) => row.cells.length !== cells.length || row.cells.some((cell, at) => cell !== cells[at]),
  )
  const repeats = others.length < rows.length && cells.length > 1
  return repeats && pureColumns(others, cells.length).some(Boolean) ? others : rows
}

export function headerLine(
  source: Source,
  { sample, skipRows }: Pick<Layout, 'sample' | 'skipRows'>,
): string | undefined {
  const top = sample.rows.find(({ line }) => line === skipRows + 1)
  return top && firstLines(source, top, 1, 0).at(0)?.text
}

/** Whether a line of the source starts with `text`. */
export async function hasLine(
  source: Source,
  text: string,
  execution: Execution,
): Promise<boolean> {
  const line = Buffer.from(text)
  for await (const block of linesOf(source, { ...execution, onProgress: undefined })) {
    for (let at = -1; (at = block.indexOf(line, at + 1)) >= 0;) {
      if (at === 0 || block[at - 1] === 0x0a || block[at - 1] === 0x0d) return true
    }
  }
  return false
}

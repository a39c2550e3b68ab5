import type { ReadOverrides } from '../../io/read-options.ts'
import { sniffSignature, sniffText } from '../../io/source/sniff-format.ts'
import { headOf, type ListedFile } from '../list/listed-file.ts'

/** What the first bytes of a file show. */
export interface Glance {
  /** False for a format whose values carry their types. */
  readonly delimited: boolean
  readonly gzip: boolean
  /** The bytes of the first line as Latin-1, if it is a whole row. */
  readonly header?: string
  /** Where that line starts, after a byte-order mark, and where the next does. */
  readonly markBytes: number
  readonly bodyStart: number
}

/** Such a file is read on its own whatever it holds, so there is no need to look. */
const NAMED_AS_TYPED = /\.(parquet|json|jsonl|ndjson)(\.gz)?$/i
const TYPED: Glance = { delimited: false, gzip: false, markBytes: 0, bodyStart: 0 }

export function glanceAt(files: readonly ListedFile[], overrides: ReadOverrides): Glance[] {
  let last: { readonly line: string; readonly delimited: boolean } | undefined
  return files.map((file) => {
    if (!overrides.type && NAMED_AS_TYPED.test(file.name)) return TYPED
    const { head, gzip } = headOf(file)
    const markBytes = head.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0
    const bodyStart = head.indexOf(0x0a) + 1
    const line = head.toString('latin1', markBytes, bodyStart).replace(/\r?\n$/, '')
    const isRow = line !== '' && !line.includes('\r') && line.split('"').length % 2 === 1
    // Equal lines share one string, and one verdict.
    if (!isRow || line !== last?.line) {
      last = { line, delimited: isDelimited(file.path, head.subarray(markBytes), overrides) }
    }
    const header = isRow ? last.line : undefined
    return { delimited: last.delimited, gzip, header, markBytes, bodyStart }
  })
}

function isDelimited(name: string, head: Buffer, overrides: ReadOverrides): boolean {
  if (overrides.type) return overrides.type === 'csv'
  try {
    return !sniffSignature(name, head) && sniffText(name, head, overrides) === 'csv'
  } catch {
    // Text in UTF-16, or something that its reader will refuse.
    return !/json/i.test(name.slice(-10))
  }
}

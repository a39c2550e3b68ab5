import type { Source } from '../../read-options.ts'
import type { Dialect } from '../dialect.ts'
import { sampleDrawn } from './find-drawn.ts'
import { isBlank, type Line } from './lines.ts'
import type { Sample } from './sample.ts'

const BAR = /[│┃┆┊║]/
const RULE = /^[\s\u2500-\u257f]*[─━═╌┄]{2}[\s\u2500-\u257f]*$/
/** Polars has the names, dashes and the types. */
const MAX_HEADER_ROWS = 3

export function isBoxRule({ text }: Line): boolean {
  return RULE.test(text)
}

/** A table in box characters, as DuckDB and Polars draw it. Its header ends at the first rule. */
export function findBoxed(
  source: Source,
  lines: readonly Line[],
  base: Dialect,
): Sample | undefined {
  const at = lines.findIndex((line) => BAR.test(line.text) && !isBoxRule(line) && !isBlank(line))
  if (at < 0) return undefined
  const top = lines[at]
  const ruled = lines.slice(at, at + MAX_HEADER_ROWS + 1).findIndex(isBoxRule)
  const framed = BAR.test(top.text.trimStart()[0])
  const isDrawn = framed ? ruled > 0 || (at > 0 && isBoxRule(lines[at - 1])) : ruled === 1
  if (!isDrawn) return undefined
  const width = top.text.trim().split(BAR).length - (framed ? 2 : 0)
  const positions = [...Array(Math.max(1, width)).keys()]
  const sample = sampleDrawn(source, top, { ...base, delimiter: '│', positions, framed })
  const isLastRule = ruled > 0 && /[└╚┗╰]/.test(lines[at + ruled].text)
  return { ...sample, headerRows: isLastRule ? 1 : Math.max(1, ruled) }
}

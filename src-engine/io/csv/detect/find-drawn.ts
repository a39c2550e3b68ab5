import type { Source } from '../../read-options.ts'
import type { Dialect } from '../dialect.ts'
import { isBlank, type Line } from './lines.ts'
import { takeSample, type Sample } from './sample.ts'

const RULE = /^[\s|:+]*[-=][-=\s|:+]*$/
const BARE_PIPE = /(?<!\\)\|/g
const ROW_COUNT = /^\(\d+ \p{L}+\)\s*$/u

/** A table as Markdown, psql and MySQL draw it, from its header on: a rule lies under that. */
export function findDrawn(
  source: Source,
  lines: readonly Line[],
  base: Dialect,
  forced: boolean,
): Sample | undefined {
  const at = lines.findIndex((_, index) => isHeader(lines, index))
  const top =
    at >= 0 ? lines[at] : forced ? lines.find(({ text }) => text.includes('|')) : undefined
  if (!top) return undefined
  const rule = at >= 0 ? lines[at + 1] : undefined
  const positions = [...(rule ?? top).text].flatMap((sign, index) =>
    '|+'.includes(sign) ? index : [],
  )
  const framed = top.text.trimStart().startsWith('|')
  const sample = sampleDrawn(source, top, { ...base, delimiter: '|', positions, framed })
  return { ...sample, rows: sample.rows.filter(({ line }) => line !== rule?.line) }
}

/** A drawing has no quotes or comments, and its rules are not blank lines. */
export function sampleDrawn(source: Source, top: Line, dialect: Dialect): Sample {
  const sample = takeSample(source, { ...dialect, quote: '', comment: '', split: 'drawn' }, top)
  return { ...sample, rows: sample.rows.map((row) => ({ ...row, afterBlank: false })) }
}

export function isRule({ text }: Line): boolean {
  return RULE.test(text)
}

function isHeader(lines: readonly Line[], index: number): boolean {
  const [header, rule] = [lines[index], lines.at(index + 1)]
  if (!rule || !isRule(rule) || isRule(header) || isBlank(header)) return false
  // Further down in a file with pipes, `-|-` is a row.
  if (lines[index - 1]?.text.includes('|') && !isRule(lines[index - 1])) return false
  const inner = ({ text }: Line): string => text.trim().replace(/^[|+]|[|+]$/g, '')
  const joints = inner(rule).replace(/[^|+]/g, '').length
  if (joints !== (inner(header).match(BARE_PIPE)?.length ?? 0)) return false
  if (header.text.includes('|'))
    return /--|:-|-:|^\s*\|/.test(rule.text) || header.text.includes(' | ')
  // psql's single column, which must not be taken for an underlined title.
  const next = lines.slice(index + 2).find(({ text }) => !text.startsWith(' '))
  return (
    header.text.startsWith(' ') && /^-+$/.test(rule.text) && (!next || ROW_COUNT.test(next.text))
  )
}

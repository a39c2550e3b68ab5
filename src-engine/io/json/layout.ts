import type { Execution } from '../../runtime/execution.ts'
import type { ReadOverrides } from '../read-options.ts'
import { isOpening, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { Fault } from './fault.ts'
import type { Outline, Span } from './outline.ts'
import { rangesOfArray, type Layout } from './row-ranges.ts'
import { arrayShape, firstPresentByte } from './survey.ts'
import { Window } from './window.ts'
import { noSuchRows, objectLayout } from './wrapper.ts'

const JSON_LINES_NAME = /\.(jsonl|ndjson|ldjson|jsonlines)(\.gz)?$/i

/** Checks whatever lies outside the ranges that it returns. */
export async function findLayout(
  outline: Outline,
  overrides: ReadOverrides,
  execution: Execution,
): Promise<Layout> {
  const { source } = outline
  const window = new Window(source)
  const start = window.skipSpace(source.start)
  const first = window.byteAt(start)
  if (start === source.end) throw new Fault('value', start)
  const span = isOpening(first) ? outline.spanAt(start, 0) : undefined
  const isAlone = span !== undefined && window.skipSpace(span.end) === source.end
  const { rootPath } = overrides
  if (
    isAlone &&
    first === OPEN_OBJECT &&
    (rootPath !== undefined || !JSON_LINES_NAME.test(source.name))
  ) {
    return objectLayout(outline, span, overrides, execution)
  }
  if (rootPath && (isAlone || outline.balanced)) throw noSuchRows(source, rootPath, [])
  if (!isAlone || first !== OPEN_ARRAY) {
    const whole: Span = { start, end: source.end, depth: 0, closed: !source.partial }
    return { name: 'lines', ranges: outline.rangesOf(whole) }
  }
  const isEmpty = window.skipSpace(start + 1) === span.end - 1
  const name = isEmpty ? 'records' : arrayShape(firstPresentByte(window, start))
  return { name, ranges: rangesOfArray(outline, span, name) }
}

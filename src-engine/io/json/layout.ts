import type { Execution } from '../../runtime/execution.ts'
import type { ReadOverrides } from '../read-options.ts'
import { isOpening, OPEN_ARRAY, OPEN_OBJECT } from './characters.ts'
import { Fault } from './fault.ts'
import type { Outline, Span } from './outline.ts'
import { rangesOfArray, type Layout } from './row-ranges.ts'
import { arrayShape, firstPresentByte, Survey } from './survey.ts'
import { Window } from './window.ts'
import { noSuchRows, wrapperLayout } from './wrapper.ts'

export const JSON_LINES_NAME: RegExp = /\.(jsonl|ndjson|ldjson|jsonlines)(\.gz)?$/i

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
  const { rules, rootPath, jsonLayout } = overrides
  if (
    isAlone &&
    first === OPEN_OBJECT &&
    (rootPath !== undefined || !JSON_LINES_NAME.test(source.name))
  ) {
    if (!jsonLayout || rootPath !== undefined)
      return wrapperLayout(outline, span, overrides, execution)
    const found = await wrapperLayout(
      outline,
      span,
      { ...overrides, jsonLayout: undefined },
      execution,
    )
    const path = /keyed|indexed/.test(found.name) ? found.rootPath : found.mayBeIndexedAt
    return wrapperLayout(outline, span, { ...overrides, rootPath: path ?? '' }, execution)
  }
  if (isAlone && first === OPEN_ARRAY && rootPath !== '') {
    const newShapes = rules !== 1 || rootPath !== undefined
    const survey = new Survey(outline, window, {
      newShapes,
      wanted: rootPath,
      notIndexed: new Set(),
    })
    if (survey.wraps(start)) return wrapperLayout(outline, span, overrides, execution)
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

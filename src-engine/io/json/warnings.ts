import { roundedColumn } from '../../columns/parse/lost-digits.ts'
import type { ReadOverrides, Source, Warning } from '../read-options.ts'
import { lineAt } from '../source/line-at.ts'
import { FINE_TIME } from './kinds.ts'
import type { Rows } from './read-rows.ts'
import type { Layout } from './row-ranges.ts'

const NAMES_SHOWN = 5
export const REPLACEMENTS = [
  {
    kind: 'surrogate',
    code: 'json-lone-surrogate',
    message: 'An escape such as \\ud83d stands for half a character. Each was replaced by \ufffd.',
  },
  { kind: 'notANumber', code: 'json-nan', message: 'NaN is not JSON. Each was read as missing.' },
] as const

/** Everything that the table holds differently from the file, or not at all. */
export function listWarnings(
  source: Source,
  layout: Layout,
  { schema, reports }: Rows,
  { types }: ReadOverrides,
): Warning[] {
  const warnings: Warning[] = []
  const warn = (code: string, message: string, at?: number): void => {
    warnings.push(
      at === undefined ? { code, message } : { code, message, line: lineAt(source, at) },
    )
  }

  const badLines = reports.reduce((sum, { lines }) => sum + (lines?.bad ?? 0), 0)
  if (badLines > 0) {
    const starts = reports.flatMap(
      ({ lines }, index) => lines?.starts.map((start) => layout.ranges[index].start + start) ?? [],
    )
    const lines = linesAt(source, starts.slice(0, NAMES_SHOWN))
    const amount =
      badLines === 1
        ? '1 line is not valid JSON and was'
        : `${badLines.toLocaleString('en-US')} lines are not valid JSON and were`
    warnings.push({ code: 'json-bad-lines', message: `${amount} skipped.`, line: lines[0], lines })
  }

  if (layout.leftOut?.count) {
    const { paths, count } = layout.leftOut
    const place = layout.rootPath === undefined ? 'the document' : list([layout.rootPath])
    const { rivalPath } = layout
    warnings.push({
      code: 'json-left-out',
      message: `The rows are those of ${place}. Left out: ${list(paths, count)}.`,
      ...(rivalPath && { overrides: { rootPath: rivalPath }, action: `Read ${list([rivalPath])}` }),
    })
  }

  if (layout.mayBeIndexedAt !== undefined) {
    warnings.push({
      code: 'json-layout-guessed',
      message: `Objects of numbers were read as ${layout.name === 'keyed' ? 'rows' : 'one row'}. If pandas wrote them, each is a column.`,
      overrides: { rootPath: layout.mayBeIndexedAt, jsonLayout: 'indexed' },
      action: 'Read them as columns',
    })
  }

  const siblings = schema.arrays.filter(({ id }) => !schema.expanded.includes(id))
  if (siblings.length > 0) {
    const expanded = schema.arrays.filter(({ id }) => schema.expanded.includes(id))
    warn(
      'json-sibling-arrays',
      `Arrays side by side would multiply the rows, so only ${list(expanded.map(({ name }) => name))} ` +
        `became rows. Kept as JSON text: ${list(siblings.map(({ name }) => name))}.`,
      siblings[0].objects!.at,
    )
  }

  const repeatedKeys = layout.repeatedKeys ?? schema.repeats.map(({ name }) => name)
  if (repeatedKeys.length > 0) {
    warn(
      'json-repeated-keys',
      `An object has the same key more than once: ${list([...new Set(repeatedKeys)])}. Each value has its own column.`,
      schema.repeats.at(0)?.at,
    )
  }

  const renamed = schema.columns.filter(
    ({ field, name }) =>
      name !== field.name &&
      field.name !== '' &&
      !schema.repeats.some(({ id }) => field.id.startsWith(id)),
  )
  if (renamed.length > 0) {
    warn(
      'json-renamed-columns',
      `Different keys flatten to the same name, so the later ones became ${list(renamed.map(({ name }) => name))}.`,
      renamed[0].field.at,
    )
  }

  for (const { kind, code, message } of REPLACEMENTS) {
    const index = reports.findIndex(({ replaced }) => replaced[kind] !== undefined)
    if (index >= 0) warn(code, message, layout.ranges[index].start + reports[index].replaced[kind]!)
  }

  const cut = schema.columns.filter(({ field, type }) => type === 'date' && field.kinds & FINE_TIME)
  if (cut.length > 0) {
    warn(
      'rounded-times',
      `Times were cut to whole milliseconds in ${list(cut.map(({ name }) => name))}.`,
    )
  }

  const names = new Set(schema.columns.map(({ name }) => name))
  const unknown =
    typeof types === 'object' ? Object.keys(types).filter((name) => !names.has(name)) : []
  if (unknown.length > 0) {
    warn('unknown-column', `A type was chosen for ${list(unknown)}, but there is no such column.`)
  }

  const rejections = new Map<string, { count: number; at: number }>()
  const rounded = new Set<string>()
  for (const { fields } of reports) {
    for (const { id, packed } of fields) {
      if (packed?.rounded) rounded.add(id)
      if (!packed?.rejected) continue
      const known = rejections.get(id)
      if (known) known.count += packed.rejected.count
      else rejections.set(id, { ...packed.rejected })
    }
  }
  for (const { field, name, type } of schema.columns) {
    if (type === 'number' && rounded.has(field.id)) warnings.push(roundedColumn(list([name])))
    const rejected = rejections.get(field.id)
    if (!rejected) continue
    const values =
      rejected.count === 1 ? '1 value is' : `${rejected.count.toLocaleString('en-US')} values are`
    warn(
      'wrong-type',
      `In column ${list([name])}, ${values} not a ${type} and became missing.`,
      rejected.at,
    )
  }
  return warnings
}

/** `starts` rise, and each is the start of a line. */
function linesAt(source: Source, starts: readonly number[]): number[] {
  let line = 1
  return starts.map(
    (at, index) =>
      (line += lineAt({ ...source, start: starts[index - 1] ?? source.start }, at) - 1),
  )
}

function list(names: readonly string[], count: number = names.length): string {
  const shown = names.slice(0, NAMES_SHOWN).map((name) => JSON.stringify(name))
  const more = count - shown.length
  return shown.join(', ') + (more > 0 ? ` and ${more.toLocaleString('en-US')} more` : '')
}

import { OctopusError } from '../../runtime/errors.ts'
import { LIMITS } from '../limits.ts'
import type { Source } from '../read-options.ts'
import { lineAt } from '../source/line-at.ts'
import { readBytes } from '../source/read-range.ts'
import type { FaultKind, FaultPlace } from './fault.ts'

/** Bytes quoted on each side of a fault, since a whole file is often one line. */
const CONTEXT_BYTES = 24

const count = (number: number): string => number.toLocaleString('en-US')
const megabytes = (bytes: number): string => `${count(bytes / 2 ** 20)} MB`

const EXPECTED: Partial<Record<FaultKind, string>> = {
  value: 'a value',
  key: 'a key in double quotes',
  colon: 'a colon after the key',
  member: 'a comma or "}"',
  element: 'a comma or "]"',
  line: 'a new line after the value',
  string: 'a closing quote',
  escape: 'an escape such as \\n, \\\\ or \\u00e9',
  digit: 'a digit',
  zero: 'a number without a leading zero',
  word: 'the rest of the word',
}

const PAST_LIMIT: Partial<Record<FaultKind, string>> = {
  depth: `values are nested more than ${LIMITS.jsonDepth} deep. Flatten them first, for example with jq`,
  columns:
    `there are more than ${count(LIMITS.columns)} columns. If the keys are data, such as ids, ` +
    "turn them into an array of objects first, for example with jq's to_entries",
  name: `a column's name is longer than ${count(LIMITS.jsonNameLength)} characters. Shorten the keys`,
  cell: `one value is larger than ${megabytes(LIMITS.cellBytes)}. Remove it or split it up`,
  record: `one record is larger than ${megabytes(LIMITS.jsonRecordBytes)}. Save the arrays in it as JSON Lines`,
  expansion:
    `one record expands into more than ${count(LIMITS.jsonExpandedRows)} rows. ` +
    'Save the array in it as JSON Lines',
}

/** The user's error for a fault at a position in the file. */
export function explainFault(source: Source, { kind, at }: FaultPlace): OctopusError {
  const line = lineAt(source, at)
  const place = { file: source.name, line }
  const start = `Cannot read ${source.name}: `
  if (PAST_LIMIT[kind]) {
    return new OctopusError('limit', `${start}at line ${count(line)}, ${PAST_LIMIT[kind]}.`, place)
  }
  const before = textAt(source, at - CONTEXT_BYTES, at).replace(/^\ufffd+/, '')
  const after = textAt(source, at, at + CONTEXT_BYTES).replace(/\ufffd+$/, '')
  if (at >= source.end) {
    const message =
      `${start}the JSON is cut off at line ${count(line)}, after ${excerpt(before)}, where ` +
      `${EXPECTED[kind]} should follow. Download or export the file again.`
    return new OctopusError('format', message, place)
  }
  const message =
    `${start}line ${count(line)} is not valid JSON. Expected ${EXPECTED[kind]} but found ` +
    `${nameOf(after)}${before.trim() ? ` after ${excerpt(before)}` : ''}. ${advice(kind, before, after)}`
  return new OctopusError('format', message, place)
}

function advice(kind: FaultKind, before: string, after: string): string {
  if (kind === 'string') return 'Close the string, or write the character as an escape such as \\n.'
  if (kind === 'escape') return 'Write a backslash in a string as \\\\.'
  if (kind === 'zero') return 'Put the number in quotes to keep its zeros.'
  if (/^(None|undefined|nil|nan)\b/.test(after))
    return 'JSON has no such value: write null instead.'
  if (/^(True|False|TRUE|FALSE|NULL)\b/.test(after)) return 'Write it in small letters.'
  if (/^(\/[/*]|#)/.test(after)) return 'JSON has no comments: remove it.'
  if (after.startsWith("'")) return 'Use double quotes.'
  if (/,\s*$/.test(before) && /^[\]}]/.test(after)) return 'Remove the comma before it.'
  if (kind === 'value' && /}\s*$/.test(before) && after.startsWith(',')) {
    return 'If the records are separated by commas, put [ and ] around them all.'
  }
  return 'Mend the line, or export the file again.'
}

function nameOf(text: string): string {
  if (/^[\r\n]/.test(text)) return 'the end of the line'
  const code = text.charCodeAt(0)
  if (code < 0x20)
    return `the control character U+${code.toString(16).toUpperCase().padStart(4, '0')}`
  return excerpt(/^([\p{L}\p{N}]+|.)/su.exec(text)?.[0] ?? '')
}

/** On one line, and free of characters that a terminal would act on. */
function excerpt(text: string): string {
  return `\`${text.replace(/[\s\p{Cc}]+/gu, ' ').trim()}\``
}

function textAt(source: Source, start: number, end: number): string {
  const from = Math.max(source.start, start)
  return readBytes(source, from, end - from).toString()
}

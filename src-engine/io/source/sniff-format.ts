/* oxlint-disable no-control-regex -- file signatures are made of control characters */
import { OctopusError } from '../../runtime/errors.ts'
import type { InputFormat, ReadOverrides } from '../read-options.ts'

/** Signatures as Latin-1 text. */
const BINARY_FORMATS: readonly (readonly [RegExp, InputFormat | 'gzip'])[] = [
  [/^\u001f\u008b/, 'gzip'],
  [/^PK\u0003\u0004/, 'xlsx'],
  [/^PAR1[^ -~\t\r\n]/, 'parquet'],
  [/^(ARROW1\0|\u00ff{4})/, 'arrow'],
  // A stream from before Arrow 0.15 has no mark: only a length, and the start of a schema's header.
  [/^[^]{3}\0(\u0010\0{5}|\u0014\0{9})\n\0[\f\u000e]\0/, 'arrow'],
]

const UNPACK = 'Unpack it first'
const FOREIGN_FORMATS: readonly (readonly [RegExp, what: string, advice: string])[] = [
  [/^\u00d0\u00cf\u0011\u00e0/, 'an old or password-protected Excel file', 'Save it as plain xlsx'],
  [/^%PDF-/, 'a PDF document', 'Ask for the data as CSV or xlsx'],
  [/^SQLite format 3\0/, 'an SQLite database', 'Export a table from it as CSV'],
  [/^(\u0089PNG|\u00ff\u00d8\u00ff|GIF8[79]a)/, 'an image', 'Choose a file that holds a table'],
  [/^(BZh\d1AY|\u00fd7zXZ|7z\u00bc\u00af|Rar!\u001a|\(\u00b5\/\u00fd)/, 'an archive', UNPACK],
  [/^[^]{257}ustar/, 'a tar archive', UNPACK],
]

const MARKUP =
  /^\s*(<!--[^]*?-->\s*)*<(!doctype\s|\?xml\s|(html|head|body|table|script|meta)[\s>])/i
const STRING = String.raw`"(?:[^"\\]|\\.)*"`
/** A header such as `[id],[name]` or `{a};b` starts like JSON, but does not go on like it. */
const JSON_START = new RegExp(
  String.raw`^\s*(\{\s*(\}|${STRING}\s*:)|\[\s*([[{\]]|(${STRING}|-?[\d.eE+-]+|true|false|null)\s*[,\]]))`,
)
/** Also JSON under a comment or a code fence, which the JSON reader then points at. */
const MEANT_AS_JSON = /^\s*((\/\/|#|```)[^\n]*\n\s*|\/\*[^]*?\*\/\s*)?(\/\/|[[{])/
/** JSON Lines below something else, such as a program's greeting. */
const RECORD_LINES = /\n\{ ?"[^\n]*\}\r?\n\{ ?"/
const BRACKETED_HEADER = /^[^\n{"]*\][ \t]*[,;\t|][ \t]*[^\s\]][^\n]*(\n|$)/
/** Of a text file's bytes, at most this share are control characters. */
const MAX_CONTROL_SHARE = 0.01
/** Some programs separate fields, items and keys with a control character each. */
const MAX_CONTROL_KINDS = 3

/** The format of a file with a known signature. Throws for one that is known not to be a table. */
export function sniffSignature(name: string, head: Buffer): InputFormat | 'gzip' | undefined {
  const text = head.toString('latin1', 0, 512)
  for (const [signature, what, advice] of FOREIGN_FORMATS) {
    if (signature.test(text)) throw notATable(name, what, advice)
  }
  return BINARY_FORMATS.find(([signature]) => signature.test(text))?.[1]
}

/** Tells JSON from delimited text by the start of the content, which need not be UTF-8 yet. */
export function sniffText(name: string, head: Buffer, overrides: ReadOverrides): 'csv' | 'json' {
  if (overrides.encoding === undefined && isBinary(head)) {
    throw notATable(name, 'binary data', 'If it is text all the same, name its encoding')
  }
  const text = head.toString('latin1', 0, 8192)
  if (MARKUP.test(text)) {
    const isExport = /^\s*<\?xml/.test(text) && !/<html|<error/i.test(text)
    const advice = isExport
      ? 'Ask for the data as CSV, JSON or xlsx'
      : 'If it came from a download, sign in first or use the link to the file itself'
    throw notATable(name, 'a web page (HTML or XML)', advice)
  }
  const isNamedJson = /\.(json|jsonl|ndjson)(\.gz)?$/i.test(name)
  if (isNamedJson && MEANT_AS_JSON.test(text)) return 'json'
  if (isNamedJson && overrides.rules !== 1 && RECORD_LINES.test(text)) return 'json'
  // A log that was cut at its start begins in the middle of a line.
  if (overrides.rules !== 1 && /^[^\n]*\}\r?\n(\{"[^\n]*\}\r?\n){2}/.test(text)) return 'json'
  const bracketed = !/^\s*\[\s*\[/.test(text) && BRACKETED_HEADER.test(text)
  return JSON_START.test(text) && !bracketed ? 'json' : 'csv'
}

function isBinary(head: Buffer): boolean {
  const controls = head.filter((byte) => byte < 0x09 || (byte > 0x0d && byte < 0x1a))
  const many = controls.length > Math.max(2, MAX_CONTROL_SHARE * head.length)
  return many && (controls.includes(0) || new Set(controls).size > MAX_CONTROL_KINDS)
}

function notATable(name: string, what: string, advice: string): OctopusError {
  const message = `${name} is ${what} from line 1 on, not a table that Octopus reads. ${advice}.`
  return new OctopusError('format', message, { file: name, line: 1 })
}

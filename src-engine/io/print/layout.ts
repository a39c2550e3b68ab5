import type { Vector } from '../../columns/vector.ts'

/** What is printed before and after a value. */
export type Marks = readonly [open: string, close: string]

export interface TextStyle {
  readonly marks: Marks
  /** Replacements by the character they replace. */
  readonly escapes: Readonly<Record<string, string>>
  /** Escapes `_` only where no letter or digit precedes it, or where `x` and 4 hex digits follow. */
  readonly underscore?: 'outsideWords' | 'beforeCode'
  /**
   * If given, only some text gets the marks: text with one of these ASCII characters or with an
   * escape, empty text, and text with a space at either end.
   */
  readonly markOnly?: string
  /** Which text gets a leading apostrophe: what a spreadsheet could run, or all that starts so. */
  readonly guard?: 'runnable' | 'all'
}

export interface NumberStyle {
  readonly marks?: Marks
  /** Printed without the marks. */
  readonly infinities: readonly [positive: string, negative: string]
  readonly decimals?: number
  /** If given, whole numbers of 16 to 21 digits are printed in full between these marks. */
  readonly longMarks?: Marks
  /** Adds `e0` to what a database would otherwise take for a decimal and round twice. */
  readonly forceFloat?: boolean
}

export interface DateStyle {
  readonly marks?: Marks
  /** `iso` is `2020-01-31T12:00:00Z`; `plain` has a space and no `Z`. Both give a local offset. */
  readonly time: 'iso' | 'plain'
  /** If given, dates that a spreadsheet can hold are its day numbers, between these marks. */
  readonly serialMarks?: { readonly day: Marks; readonly time: Marks }
}

/** How a format spells values. Plain data, so that it can be sent to workers. */
export interface CellStyle {
  readonly missing: string
  readonly booleans: readonly [no: string, yes: string]
  readonly number: NumberStyle
  readonly date: DateStyle
  readonly text: TextStyle
}

/** One value in each row, with the fixed text around it. */
export interface Field {
  readonly vector: Vector
  readonly before: string
  readonly after: string
  /** Replaces the style's spelling of a missing value. */
  readonly missing?: string
  /** Printed before a value that is present, after `before`. */
  readonly present?: string
  /** Prints the value as it is even if the style puts marks around numbers. */
  readonly bare?: boolean
  /** Replaces the style's spelling of dates. */
  readonly date?: DateStyle
  /** Prints every digit even if the style rounds numbers. */
  readonly exact?: boolean
  /** Fills with spaces up to this many terminal cells: numbers on the left, others on the right. */
  readonly width?: number
}

/** A run of rows that are printed alike. */
export interface Rows {
  readonly fields: readonly Field[]
  readonly rowCount: number
  readonly style: CellStyle
  /** ASCII text between one row and the next. */
  readonly separator?: string
  /** Replaces a row that would be only the fields' `before` and `after`. Not with `separator`. */
  readonly blankRow?: string
}

/** A text file as fixed text and runs of rows, in order. */
export type Layout = readonly (string | Rows)[]

/** A batch's share of a layout with one run of rows. */
export function partOf(layout: Layout, part: 'first' | 'next' | 'end' | undefined): Layout {
  if (!part) return layout
  const at = layout.findIndex((each) => typeof each !== 'string')
  if (part === 'end') return layout.slice(at + 1)
  const rows = layout[at] as Rows
  return part === 'first' ? layout.slice(0, at + 1) : [rows.separator ?? '', rows]
}

/** Fields for `open`, the vectors with `between` between them, and `close`. */
export function joinFields(
  vectors: readonly Vector[],
  open: string,
  between: string,
  close: string,
): Field[] {
  return vectors.map((vector, index) => ({
    vector,
    before: index === 0 ? open : '',
    after: index === vectors.length - 1 ? close : between,
  }))
}

/** Numbers, dates and booleans as people read them, for formats that add only their text rules. */
export function readableStyle(text: TextStyle, decimals: number | undefined): CellStyle {
  return {
    missing: '',
    booleans: ['false', 'true'],
    number: { infinities: ['Infinity', '-Infinity'], decimals },
    date: { time: 'plain' },
    text,
  }
}

/** Escapes for the ASCII control characters. */
export function controlEscapes(spell: (code: number) => string): Record<string, string> {
  return Object.fromEntries(
    Array.from({ length: 0x20 }, (_, code) => [String.fromCharCode(code), spell(code)]),
  )
}

export function hex(code: number, digits: number): string {
  return code.toString(16).padStart(digits, '0')
}

import type { ReactNode } from 'react'
import { type Formatter, exactText } from '../format/value.ts'
import type { ColumnInfo, Value } from '../host/protocol.ts'
import './cell.css'

interface CellLook {
  readonly className: string
  readonly title?: string
  readonly 'aria-label'?: string
  readonly children?: ReactNode
}

/**
 * The attributes and content of a cell's element. Missing, empty and loading (`undefined`) cells are
 * drawn by the style sheet, so that no text can be mistaken for them.
 */
export function cellLook(
  value: Value | undefined,
  column: ColumnInfo,
  format: Formatter,
  search = '',
): CellLook {
  const className = `cell cell-${column.type}`
  if (value === undefined)
    return { className: `${className} cell-loading`, 'aria-label': 'loading' }
  if (value === null) return { className: `${className} cell-missing`, 'aria-label': 'missing' }
  if (value === '') return { className: `${className} cell-empty`, 'aria-label': 'empty text' }
  const { text, rounded } = format(value)
  return {
    className: rounded ? `${className} cell-rounded` : className,
    title: rounded ? String(value) : undefined,
    children: search
      ? highlight(text, exactText(value, column), search, format)
      : text.replace(/\r\n?|\n/g, '↵'),
  }
}

/** A match that only the exact form has, such as 1234 in `1,234`, marks the whole text. */
function highlight(text: string, exact: string, search: string, { format }: Formatter): ReactNode {
  const pattern = new RegExp(`(${search.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')})`, 'iu')
  const parts = text.replace(/\r\n?|\n/g, '↵').split(pattern)
  const thousands = format && 'decimals' in format && (format.decimalComma ? '.' : ',')
  const isFound = pattern.test(exact) || (thousands && pattern.test(text.replaceAll(thousands, '')))
  if (parts.length === 1 && !isFound) return parts[0]
  if (parts.length === 1) return <mark>{parts[0]}</mark>
  return parts.map((part, index) => (index % 2 === 1 ? <mark key={index}>{part}</mark> : part))
}

import { Calendar, Hash, type LucideIcon, ToggleLeft, Type } from 'lucide-react'
import type { Choice } from '../design/field.tsx'
import type { ColumnInfo, ColumnType } from '../host/protocol.ts'

export const TYPE_LABELS: Readonly<Record<ColumnType, string>> = {
  number: 'Number',
  text: 'Text',
  date: 'Date',
  boolean: 'True or false',
}

export const TYPE_ICONS: Readonly<Record<ColumnType, LucideIcon>> = {
  number: Hash,
  text: Type,
  date: Calendar,
  boolean: ToggleLeft,
}

/** The columns, or those of some types, as choices for a `Select`. */
export function columnChoices(
  columns: readonly ColumnInfo[],
  types?: readonly ColumnType[],
): Choice[] {
  return columns
    .filter(({ type }) => types?.includes(type) ?? true)
    .map(({ name }) => ({ value: name, label: name }))
}

export function columnNamed(
  columns: readonly ColumnInfo[],
  name: string | undefined,
): ColumnInfo | undefined {
  return columns.find((column) => column.name === name)
}

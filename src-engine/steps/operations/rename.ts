import { namesOf } from '../../columns/schema.ts'
import { itemNamed, requireDistinct } from '../../columns/table.ts'
import type { ColumnType } from '../../columns/vector.ts'
import type { OperationKind } from './define-operation.ts'

interface Rename {
  readonly columns: readonly { readonly from: string; readonly to: string }[]
}

export const rename: OperationKind<Rename> = {
  columns: (operation, input) =>
    newNames(operation, namesOf(input), input).map((name, index) => ({ ...input[index], name })),
  run: (operation, table) => ({ ...table, names: newNames(operation, table.names, table.vectors) }),
}

function newNames(
  { columns }: Rename,
  old: readonly string[],
  items: readonly { type: ColumnType }[],
): string[] {
  const changes = new Map(columns.map(({ from, to }) => [from, to]))
  for (const name of changes.keys()) itemNamed(old, items, name)
  const names = old.map((name) => changes.get(name) ?? name)
  requireDistinct(names)
  return names
}

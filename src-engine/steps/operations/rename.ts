import { checkedNames, schemaOf, type Schema } from '../../columns/schema.ts'
import { requireDistinct } from '../../columns/table.ts'
import type { OperationKind } from './define-operation.ts'

interface Rename {
  readonly columns: readonly { readonly from: string; readonly to: string }[]
}

export const rename: OperationKind<Rename> = {
  columns: (operation, input) =>
    newNames(operation, input).map((name, index) => ({ ...input[index], name })),
  run: (operation, table) => ({ ...table, names: newNames(operation, schemaOf(table)) }),
}

function newNames({ columns }: Rename, input: Schema): string[] {
  const changes = new Map(columns.map(({ from, to }) => [from, to]))
  checkedNames(input, [...changes.keys()])
  const names = input.map(({ name }) => changes.get(name) ?? name)
  requireDistinct(names)
  return names
}

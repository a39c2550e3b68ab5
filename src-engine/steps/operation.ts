import type { Schema } from '../columns/schema.ts'
import type { Table } from '../columns/table.ts'
import type { Execution } from '../runtime/execution.ts'
import type { OnFindings, OperationKind } from './operations/define-operation.ts'
import * as OPERATIONS from './operations/index.ts'

type Verb = keyof typeof OPERATIONS

/**
 * What a step comes down to once it has been checked against its schema: names exist, values have
 * their column's type, and defaults are filled in. Running a step, and copying it as SQL or as a
 * program, all start from these.
 */
export type Operation = {
  [V in Verb]: { readonly verb: V } & Parameters<(typeof OPERATIONS)[V]['run']>[0]
}[Verb]

export type OperationOf<V extends Verb> = Extract<Operation, { readonly verb: V }>

/** The columns after the operation. Reads no row. */
export function columnsAfter(operation: Operation, input: Schema, other: Schema = []): Schema {
  return kindOf(operation).columns(operation, input, other)
}

export function runOperation(
  table: Table,
  operation: Operation,
  execution: Execution,
  other: () => Table,
  onFindings?: OnFindings,
): Table {
  return kindOf(operation).run(operation, table, execution, other, onFindings)
}

function kindOf({ verb }: Operation): OperationKind<Operation> {
  return OPERATIONS[verb] as OperationKind<Operation>
}

import type { Table } from '../columns/table.ts'
import { untraced } from '../kernels/lineage.ts'
import type { Warning } from '../io/read-options.ts'
import type { Operation } from '../steps/operation.ts'
import { collect, flowOf, followedBy, quietly } from './flow.ts'
import type { Location } from './location.ts'
import { openSource, type OpenRequest } from './open-source.ts'
import type { Source } from './source.ts'
import { confirmed, untilSettled } from './surprise.ts'

export interface Part {
  readonly columns?: readonly string[]
  /** A formula. It may use columns that are not kept. */
  readonly where?: string
}

export type PartRead = Pick<Source, 'detected' | 'warnings'> & { readonly table: Table }

/** Reads a source into memory, or only a part of it. */
export async function readPart(
  location: Location,
  { columns, where }: Part,
  request: OpenRequest,
): Promise<PartRead> {
  const operations: Operation[] = []
  if (where !== undefined) operations.push({ verb: 'filter', formula: where })
  if (columns) operations.push({ verb: 'select', columns })
  const selective = operations.length > 0
  const batches = request.batches ?? (selective ? undefined : 'last')
  const source = await openSource(location, { ...request, selective, batches })
  try {
    return await untilSettled(async () => {
      const lost: Warning[] = []
      const onWarning = (warning: Warning): void => void lost.push(warning)
      const work = { execution: request.execution, onWarning }
      const flow = await confirmed(source, work, async () => followedBy(flowOf(source), operations))
      const table = untraced(await collect(flow, source.table ? quietly(work) : work))
      return { table, detected: source.detected, warnings: [...source.warnings, ...lost] }
    })
  } finally {
    source.close?.()
  }
}

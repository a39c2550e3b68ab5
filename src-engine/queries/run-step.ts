import { byteSize } from '../columns/byte-size.ts'
import type { Table } from '../columns/table.ts'
import type { Execution } from '../runtime/execution.ts'
import { applyStep } from '../steps/apply-step.ts'
import type { Findings } from '../steps/operations/define-operation.ts'
import type { Step } from '../steps/step.ts'

interface StepInput {
  readonly table: Table
  readonly step: Step
  /** The table that the step's `other` field names, if it has one. */
  readonly other?: Table
}

/**
 * Also gives the bytes that the result does not share with its inputs. Only this thread can tell:
 * a shared buffer arrives as a new object with each message.
 */
export function runMeasuredStep(
  input: StepInput,
  execution: Execution,
): { table: Table; addedBytes: number; warnings: string[]; findings?: Findings } {
  let findings: Findings | undefined
  const warnings = new Set<string>()
  const { step, other } = input
  const table = applyStep(input.table, step, {
    execution,
    onWarning: (message) => warnings.add(message),
    onFindings: (found) => (findings = found),
    other() {
      if (!other) throw new TypeError(`A ${step.kind} step names no other table.`)
      return other
    },
  })
  const given = [...input.table.vectors, ...(input.other?.vectors ?? [])]
  const addedBytes = byteSize([...given, ...table.vectors]) - byteSize(given)
  return { table, addedBytes, warnings: [...warnings], findings }
}

import { z } from 'zod'
import type { ColumnType } from '../../src-engine/columns/vector.ts'
import type { FunctionHelp } from '../../src-engine/formula/index.ts'
import { joinSchema } from '../../src-engine/workspace/steps/combine-steps.ts'
import type { ConversionFailures } from '../../src-engine/workspace/steps/plan/change-type.ts'
import type { Script } from '../../src-engine/workspace/steps/script/pipeline.ts'
import { changeTypeSchema } from '../../src-engine/workspace/steps/value-steps.ts'
import type { FormulaCheck, JoinPreview } from '../../src-engine/workspace/tasks/step-tasks.ts'
import { id, index, request } from './schemas.ts'

/** What a formula can name. */
export interface Completions {
  readonly functions: readonly FunctionHelp[]
  /** `written` is the name as a formula needs it, such as `[Tip amount]`. */
  readonly columns: readonly {
    readonly name: string
    readonly type: ColumnType
    readonly written: string
  }[]
}

/** A view's table, or the one after its first `upTo` steps: the input of the step being edited. */
const table = { viewId: id, upTo: index.optional() }

export const stepRequests = {
  listCompletions: request(table).gives<Completions>(),
  /** Reads no row. `type` is the one that the result must have, `boolean` for a filter. */
  checkFormula: request({
    ...table,
    formula: z.string(),
    type: changeTypeSchema.shape.type.optional(),
  }).gives<FormulaCheck>(),
  previewChangeType: request({ ...table, step: changeTypeSchema }).gives<ConversionFailures>(),
  /** Counts without building the result, so it answers for one that would not fit, too. */
  previewJoin: request({ ...table, step: joinSchema }).gives<JoinPreview>(),
  /** The steps that made the view, as text for `writeClipboard`. Show its notes to the user. */
  copySteps: request({ viewId: id, language: z.enum(['sql', 'program']) }).gives<Script>(),
}

import { z } from 'zod'
import type { ColumnType } from '../../src-engine/columns/vector.ts'
import type { DateReview, FunctionHelp } from '../../src-engine/formula/index.ts'
import type { JoinKeyPair } from '../../src-engine/kernels/join/join.ts'
import type { ReadingSurvey } from '../../src-engine/kernels/survey-readings.ts'
import type { ColumnInfo } from '../../src-engine/queries/column-info.ts'
import type { LostColumn } from '../../src-engine/queries/find-renames.ts'
import type { GroupProposal } from '../../src-engine/queries/propose-groups.ts'
import type { FoundTexts, ProposedMerges } from '../../src-engine/queries/spellings.ts'
import { otherFields } from '../../src-engine/steps/define-kind.ts'
import { rowOriginSchema, type RowOrigin } from '../../src-engine/steps/parts/row-origin.ts'
import type { Rule } from '../../src-engine/steps/parts/rule.ts'
import type { Script } from '../../src-engine/steps/pipeline.ts'
import { changeType, join } from '../../src-engine/steps/kinds/index.ts'
import type {
  ConversionPreview,
  FormulaCheck,
  JoinPreview,
} from '../../src-engine/queries/step-tasks.ts'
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

export interface OtherInfo {
  readonly columns: readonly ColumnInfo[]
  /** Absent if it is too large to hold, and was not counted. */
  readonly rowCount?: number
  /** The ids of its steps that apply. */
  readonly included: readonly string[]
}

/** A view's table, or the one after its first `upTo` steps: the input of the step being edited. */
const table = { viewId: id, upTo: index.optional() }

export const stepRequests = {
  listCompletions: request(table).gives<Completions>(),
  /** Reads no row. `type` is the one that the result must have, `boolean` for a filter. */
  checkFormula: request({
    ...table,
    formula: z.string(),
    type: changeType.schema.shape.type.optional(),
  }).gives<FormulaCheck>(),
  previewChangeType: request({ ...table, step: changeType.schema }).gives<ConversionPreview>(),
  /** What a column's numbers would be as dates. */
  surveyReadings: request({
    ...table,
    column: z.string(),
    moreColumns: z.array(z.string()).optional(),
  }).gives<ReadingSurvey>(),
  /** A column's different texts that contain `search`, with their rows. */
  findTexts: request({ ...table, column: z.string(), search: z.string() }).gives<FoundTexts>(),
  /** Groups of a column's texts that are likely spellings of one thing. */
  proposeMerges: request({ ...table, column: z.string() }).gives<ProposedMerges>(),
  /** Finds the calls of `date` whose numbers are not milliseconds. */
  reviewDates: request({ ...table, formula: z.string() }).gives<DateReview>(),
  /** The likeliest key for a join, or null. The left column of the step's first key wins a tie. */
  proposeKey: request({ ...table, step: join.schema }).gives<Omit<
    JoinKeyPair,
    'compared'
  > | null>(),
  /** Likely groups and order for a calculation across rows that is asked from `column`. */
  proposeGroups: request({ ...table, column: z.string() }).gives<GroupProposal>(),
  /** The likeliest key for a comparison. Empty if no columns name one row in both tables. */
  proposeRowKey: request({ ...table, ...otherFields }).gives<readonly string[]>(),
  /** Rules for a check that the table keeps. */
  proposeRules: request(table).gives<readonly Rule[]>(),
  /** The columns that the view's steps name and its file lacks. */
  findRenames: request({ viewId: id }).gives<readonly LostColumn[]>(),
  /** Counts without building the result, so it answers for one that would not fit, too. */
  previewJoin: request({ ...table, step: join.schema }).gives<JoinPreview>(),
  /** The table that a join or an append of this tab would take. */
  describeOther: request({ tabId: id, ...otherFields }).gives<OtherInfo>(),
  /** What an edit stores to name this row of the view. Null if there is no such row. */
  traceRow: request({ viewId: id, row: index }).gives<RowOrigin | null>(),
  /** The first position of an edit's row. Null if it is not there, or cannot be told. */
  findRow: request({ ...table, origin: rowOriginSchema }).gives<number | null>(),
  /** The same two for many rows. A row that a step dropped is `left out`; one that cannot be told, `lost`. */
  traceRows: request({ viewId: id, from: index, count: index.max(100_000) }).gives<
    readonly RowOrigin[]
  >(),
  findRows: request({ ...table, origins: z.array(rowOriginSchema) }).gives<
    readonly (number | 'left out' | 'lost')[]
  >(),
  /** The steps that made the view, as text for `writeClipboard`. Show its notes to the user. */
  copySteps: request({ viewId: id, language: z.enum(['sql', 'trino', 'program']) }).gives<Script>(),
}

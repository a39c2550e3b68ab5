// The types that the renderer works with.
export type {
  ClockFormat,
  ColumnFormat,
  DateFormat,
  NameFormat,
  NumberFormat,
} from '../../src-engine/columns/column-format.ts'
export type { ChartSpec } from '../../src-engine/queries/chart/spec.ts'
export type { DateReading } from '../../src-engine/columns/date-readings.ts'
export type { ColumnType, ShownAs, Unit, Value } from '../../src-engine/columns/vector.ts'
export type { Detected, ReadOverrides, Warning } from '../../src-engine/io/read-options.ts'
export type { OutputFormat, WriteOptions, WriteResult } from '../../src-engine/io/write-options.ts'
export type { Failure } from '../../src-engine/queries/failure.ts'
export type { ColumnInfo } from '../../src-engine/queries/column-info.ts'
export type { Cell } from '../../src-engine/queries/find-next.ts'
export type { RangeSummary } from '../../src-engine/queries/summarize.ts'
export type { TabState } from '../../src-engine/workspace/tabs/tab-state.ts'
export type * from '../../src-engine/workspace/views/state.ts'
export type { Condition } from '../../src-engine/steps/parts/condition.ts'
export type { Rule } from '../../src-engine/steps/parts/rule.ts'
export type { Verdict } from '../../src-engine/steps/parts/verdict.ts'
export type { LostColumn } from '../../src-engine/queries/find-renames.ts'
export type { GroupKey } from '../../src-engine/steps/parts/group-key.ts'
export type { Aggregate } from '../../src-engine/steps/parts/aggregate.ts'
export type { Step, StepOf } from '../../src-engine/steps/step.ts'
export type { DrillMark } from '../../src-engine/steps/other.ts'
export type * from './bridge.ts'
export type * from './events.ts'
export type { Opened, RequestArguments, RequestName, RequestResult, Saved } from './requests.ts'

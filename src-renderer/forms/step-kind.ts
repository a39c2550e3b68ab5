import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import type { ColumnContext } from '../state/command.ts'
import type { ColumnInfo, Step, ViewInfo } from '../host/protocol.ts'

export interface StepEditorProps<S extends Step> {
  /** A draft, which may be incomplete. */
  readonly step: S
  readonly onChange: (step: S) => void
  /** The columns that the step is given. */
  readonly columns: readonly ColumnInfo[]
  /** The table that the step is given. Absent for a moment, and while the file loads. */
  readonly input?: ViewInfo
  readonly tabId: string
}

export type StepFields<S extends Step> = Omit<S, 'id' | 'enabled' | 'kind'>

/** How one kind of step appears in the list, and is edited. */
export interface StepKind<S extends Step> {
  readonly title: string
  readonly icon: LucideIcon
  /** One line for the list, under the title. */
  readonly describe: (step: S, columns: readonly ColumnInfo[]) => string
  readonly Editor: ComponentType<StepEditorProps<S>>
  /** Shown under the description once the step has run. */
  readonly Note?: ComponentType<Pick<StepEditorProps<S>, 'step' | 'tabId'>>
  /** False while a draft cannot be sent to the engine. */
  readonly isComplete: (step: S, columns: readonly ColumnInfo[]) => boolean
  /** The draft that a new step starts from. */
  readonly start?: (context: ColumnContext) => StepFields<S> | Promise<StepFields<S>>
  /** The columns that the step looks at. The preview shows them first. */
  readonly reads?: (step: S, columns: readonly ColumnInfo[]) => readonly string[]
  /**
   * Set if the step changes the columns that it reads, so that the preview shows them before and
   * after. With `some` it shows only the rows that differ.
   */
  readonly rewrites?: 'all' | 'some'
  /** A small dialog, with no preview. */
  readonly compact?: boolean
}

import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import type { ColumnInfo, Step, ViewInfo } from '../host/protocol.ts'

export interface StepEditorProps<S extends Step> {
  /** A draft, which may be incomplete. */
  readonly step: S
  readonly onChange: (step: S) => void
  /** The columns that the step is given. */
  readonly columns: readonly ColumnInfo[]
  /** The step's input is `view` after `position` steps: see `useDerivedView`. */
  readonly view: ViewInfo
  readonly position: number
}

/** How one kind of step appears in the list, and is edited. */
export interface StepKind<S extends Step> {
  readonly title: string
  readonly icon: LucideIcon
  /** One line for the list, under the title. */
  readonly describe: (step: S, columns: readonly ColumnInfo[]) => string
  readonly Editor: ComponentType<StepEditorProps<S>>
  /** False while a draft cannot be sent to the engine. */
  readonly isComplete: (step: S, columns: readonly ColumnInfo[]) => boolean
}

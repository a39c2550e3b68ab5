import type { LucideIcon } from 'lucide-react'
import type { ComponentType } from 'react'
import type { ColumnInfo, Step, StepOf, StepReport, ViewInfo } from '../host/protocol.ts'
import type { ColumnContext, Command } from '../state/command.ts'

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

export type GallerySection = 'Rows' | 'Columns' | 'Calculate' | 'Values' | 'Tables'

/** One name under which a kind of step is offered: a command that opens the editor on a new step. */
export interface Offer<S extends Step> extends Pick<
  Command,
  'id' | 'title' | 'icon' | 'keywords' | 'shortcuts' | 'toolbar' | 'menus' | 'submenu' | 'menuType'
> {
  /** Its entry under "Add a step", if it has one. Title and icon are the kind's unless given. */
  readonly gallery?: {
    readonly section: GallerySection
    readonly title?: string
    readonly help: string
  }
  /** Whether the command is available. The gallery shows its entry regardless. */
  readonly when?: (context: ColumnContext) => boolean
  /** The draft that the new step starts from. */
  readonly start: (context: ColumnContext) => StepFields<S> | Promise<StepFields<S>>
}

/** How one kind of step is offered, appears in the list, and is edited. */
export interface StepKind<S extends Step> {
  readonly title: string
  /** The title of one step, where a kind does several things that have their own names. */
  readonly titleOf?: (step: S) => string
  readonly icon: LucideIcon
  readonly offers: readonly Offer<S>[]
  /** One line for the list, under the title. */
  readonly describe: (step: S, columns: readonly ColumnInfo[]) => string
  readonly Editor: ComponentType<StepEditorProps<S>>
  /** Shown under the description once the step has run. */
  readonly Note?: ComponentType<
    Pick<StepEditorProps<S>, 'step' | 'tabId'> & { readonly report: StepReport }
  >
  /** Shown above the preview: what the draft found out. */
  readonly Summary?: ComponentType<{ readonly report: StepReport }>
  /** False while a draft cannot be sent to the engine. */
  readonly isComplete: (step: S, columns: readonly ColumnInfo[]) => boolean
  /** The columns that the step looks at. The preview shows them first. */
  readonly reads?: (step: S, columns: readonly ColumnInfo[]) => readonly string[]
  /**
   * Set if the step changes the columns that it reads, so that the preview shows them before and
   * after. With `some` it shows only the rows that differ.
   */
  readonly rewrites?: 'all' | 'some'
  /** Steps that leave the rows which this one drops. The preview then shows those. */
  readonly dropped?: (step: S, columns: readonly ColumnInfo[]) => Step[]
  /** Set if the user can write a formula in the editor, which is then reviewed for its dates. */
  readonly formula?: {
    /** Empty if this step has none. */
    readonly of: (step: S) => string
    readonly replace: (step: S, formula: string) => S
  }
  /** The preview shows the step's warnings. Without it, the editor says such things itself. */
  readonly previewsWarnings?: true
  /** Rows affect one another, so a new step leaves out a pivot's row of totals. */
  readonly combinesRows?: true
  /** A small dialog, with no preview. */
  readonly compact?: boolean
}

export type StepKinds = { readonly [Kind in Step['kind']]: StepKind<StepOf<Kind>> }

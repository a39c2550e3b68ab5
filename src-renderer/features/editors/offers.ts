import type { Command } from '../../state/command.ts'
import type { Step } from '../../host/protocol.ts'

/** How a kind of step is offered: as a command, and in the gallery. */
export interface Offer extends Pick<
  Command,
  'id' | 'title' | 'keywords' | 'shortcuts' | 'toolbar' | 'menus'
> {
  readonly kind: Step['kind']
  readonly help: string
}

export const OFFERS: Readonly<Record<string, readonly Offer[]>> = {
  Rows: [
    {
      kind: 'filter',
      id: 'filter',
      title: 'Filter…',
      help: 'Keep rows that meet conditions',
      keywords: 'where',
      shortcuts: ['Mod+Shift+F'],
      toolbar: { label: 'Filter', order: 10 },
      menus: ['column'],
    },
    {
      kind: 'sort',
      id: 'sort',
      title: 'Sort by several columns…',
      help: 'Order by one or more columns',
      keywords: 'order',
    },
    {
      kind: 'dropMissing',
      id: 'drop-missing',
      title: 'Drop missing…',
      help: 'Remove rows that lack a value',
      keywords: 'null empty blank delete remove',
    },
    {
      kind: 'removeDuplicates',
      id: 'remove-duplicates',
      title: 'Remove duplicates…',
      help: 'Keep one of each repeated row',
      keywords: 'distinct unique dedupe',
    },
    {
      kind: 'dropOutliers',
      id: 'drop-outliers',
      title: 'Drop outliers…',
      help: 'Remove rows far from the rest',
      keywords: 'iqr remove',
    },
    {
      kind: 'sample',
      id: 'sample',
      title: 'Sample rows…',
      help: 'Take random, first or last rows',
      keywords: 'random head tail top limit',
    },
  ],
  Columns: [
    {
      kind: 'addColumn',
      id: 'add-column',
      title: 'Add column…',
      help: 'Compute it with a formula',
      keywords: 'new formula calculate derive',
      toolbar: { label: 'Add column', order: 20 },
    },
    {
      kind: 'rename',
      id: 'rename',
      title: 'Rename column…',
      help: 'Give columns new names',
      menus: ['column'],
    },
    {
      kind: 'dropColumns',
      id: 'drop-columns',
      title: 'Drop columns…',
      help: 'Remove the ones you tick',
      keywords: 'delete remove',
      menus: ['column'],
    },
    {
      kind: 'keepColumns',
      id: 'keep-columns',
      title: 'Keep columns…',
      help: 'Choose and order columns',
      keywords: 'select choose reorder',
    },
    {
      kind: 'split',
      id: 'split',
      title: 'Split column…',
      help: 'Cut text at a separator',
      keywords: 'delimiter text to columns',
    },
    {
      kind: 'bin',
      id: 'bin',
      title: 'Bin numbers…',
      help: 'Put numbers into ranges',
      keywords: 'bucket quantile discretize',
    },
    {
      kind: 'encode',
      id: 'encode',
      title: 'Encode values…',
      help: 'Turn categories into numbers',
      keywords: 'label one-hot dummy',
    },
    {
      kind: 'cumulativeSum',
      id: 'cumulative-sum',
      title: 'Cumulative sum…',
      help: 'Add a running total',
      keywords: 'running total cumsum',
    },
  ],
  Values: [
    {
      kind: 'changeType',
      id: 'change-type',
      title: 'Change type…',
      help: 'To number, text or date',
      keywords: 'convert cast parse number text date',
      menus: ['column'],
    },
    {
      kind: 'setZone',
      id: 'set-zone',
      title: 'Set time zone…',
      help: 'Show and group by local time',
      keywords: 'timezone utc offset local daylight saving convert',
      menus: ['column'],
    },
    {
      kind: 'fillMissing',
      id: 'fill-missing',
      title: 'Fill missing…',
      help: 'With a value, mean or neighbour',
      keywords: 'null empty blank impute down',
      menus: ['column'],
    },
    {
      kind: 'replace',
      id: 'replace',
      title: 'Find and replace…',
      help: 'Text, whole cells or a pattern',
      keywords: 'substitute regex',
      shortcuts: ['Mod+Shift+H'],
      menus: ['column'],
    },
    {
      kind: 'editCell',
      id: 'edit-cell',
      title: 'Edit cell…',
      help: 'Correct one value',
      keywords: 'change correct',
      shortcuts: ['F2'],
      menus: ['cell'],
    },
    {
      kind: 'normalize',
      id: 'normalize',
      title: 'Normalize…',
      help: 'Bring numbers to one scale',
      keywords: 'scale standardize z-score min max',
    },
    {
      kind: 'clip',
      id: 'clip',
      title: 'Clip…',
      help: 'Hold numbers within limits',
      keywords: 'clamp cap limit',
    },
  ],
  Tables: [
    {
      kind: 'join',
      id: 'join',
      title: 'Join another tab…',
      help: 'Look up columns in another tab',
      keywords: 'merge lookup vlookup match',
      toolbar: { label: 'Join', order: 40 },
    },
    {
      kind: 'append',
      id: 'append',
      title: 'Append another tab…',
      help: 'Add the rows of another tab',
      keywords: 'union concat stack',
    },
    {
      kind: 'group',
      id: 'summarize',
      title: 'Summarize as a step…',
      help: 'Keep one row for each group',
      keywords: 'aggregate total',
    },
    {
      kind: 'pivot',
      id: 'pivot',
      title: 'Pivot…',
      help: 'Spread values across columns',
      keywords: 'crosstab wide',
    },
  ],
}

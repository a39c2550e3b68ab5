import {
  ChartPie,
  ChartSpline,
  CornerLeftUp,
  Diff,
  ListOrdered,
  Sigma,
  TrendingUp,
} from 'lucide-react'
import { columnNamed } from '../../../format/column-type.ts'
import type { Offer } from '../../../forms/step-kind.ts'
import type { RequestResult, StepOf } from '../../../host/protocol.ts'
import { request } from '../../../host/request.ts'
import type { ColumnContext } from '../../../state/command.ts'
import { documentOf } from '../../../state/document.ts'
import { keyColumns } from '../../../state/key-columns.ts'
import { shownSteps } from '../../../state/steps.ts'
import { type Draft, type Op, revised, takes } from './calculations.ts'

type Proposal = RequestResult<'proposeGroups'>

const IN_MENU = { menus: ['column'], submenu: 'Calculate' } as const

/** In a summary only the keys are kinds, however few values a figure has. */
export async function proposeGroups({ view, column }: ColumnContext): Promise<Proposal> {
  const proposal = await request('proposeGroups', { viewId: view.id, column: column.name })
  const keys = keyColumns(view, shownSteps(documentOf(view.tabId)))
  const isFigure = (name?: string): boolean =>
    keys.length > 0 && !keys.includes(name!) && columnNamed(view.columns, name)?.type === 'number'
  const { category, series } = proposal
  return {
    ...proposal,
    category: isFigure(category) ? undefined : category,
    series: series.filter((name) => !isFigure(name)),
  }
}

/** Along each series, in order of time. */
function alongTime({ series, time }: Proposal): Partial<Draft> {
  return { by: [...series], order: time ? [{ column: time, descending: false }] : [] }
}

function inCategory({ category }: Proposal): Partial<Draft> {
  return { by: category ? [category] : [] }
}

/** The current column if `op` takes it, or else the likeliest measure. */
function starting(
  op: Op,
  fields: (proposal: Proposal, context: ColumnContext) => Partial<Draft>,
): Offer<StepOf<'window'>>['start'] {
  return async (context) => {
    const proposal = await proposeGroups(context)
    const column = takes(op, context.column) ? context.column.name : (proposal.measure ?? '')
    const guessed = fields(proposal, context)
    const draft: Draft = {
      outputs: [],
      column,
      by: [],
      order: [],
      textOrder: 'natural',
      ...guessed,
    }
    const by = draft.by.filter((name) => name !== draft.column)
    return revised(draft, { by, ops: [op] }, context.view.columns)
  }
}

/** Numbers and dates are ranked themselves. Any other column gives the groups to rank within. */
export function rankedBy(proposal: Proposal, { column }: ColumnContext): Draft['order'] {
  const isRanked = column.type === 'number' || column.type === 'date'
  const name = isRanked ? column.name : proposal.measure
  return name ? [{ column: name, descending: true }] : []
}

const gallery = (title: string, help: string) => ({ section: 'Calculate', title, help }) as const

export const WINDOW_OFFERS: readonly Offer<StepOf<'window'>>[] = [
  {
    id: 'rank',
    title: 'Rank…',
    icon: ListOrdered,
    keywords: 'position place row number dense index',
    gallery: gallery('Rank', 'Number the rows from the highest'),
    start: starting('rank', (proposal, context) => {
      const order = rankedBy(proposal, context)
      const { name } = context.column
      const isGroup = proposal.category === name && order.length > 0 && order[0].column !== name
      if (isGroup) return { column: undefined, by: [name], order }
      const descending = context.column.type === 'number'
      return { column: undefined, order: [{ column: name, descending }] }
    }),
  },
  {
    id: 'previous-value',
    title: 'Previous or next value…',
    icon: CornerLeftUp,
    keywords: 'lag lead shift offset prior last month year',
    gallery: gallery('Previous value', 'Bring in the row before or after'),
    start: starting('previous', alongTime),
  },
  {
    id: 'change-from-previous',
    title: 'Change from previous…',
    icon: Diff,
    keywords: 'difference delta growth percent days since between',
    gallery: gallery('Change', 'From the previous row'),
    start: starting('change', alongTime),
  },
  {
    id: 'running-total',
    title: 'Running total…',
    icon: TrendingUp,
    keywords: 'cumulative sum cumsum to date balance',
    gallery: gallery('Running total', 'Add up the rows so far'),
    start: starting('runningSum', alongTime),
  },
  {
    id: 'moving-average',
    title: 'Moving average…',
    icon: ChartSpline,
    keywords: 'rolling mean sum total smooth trailing window',
    gallery: gallery('Moving average', 'Smooth over the last few rows'),
    start: starting('movingMean', (proposal) => ({
      ...alongTime(proposal),
      size: proposal.isDaily ? 7 : 3,
    })),
  },
  {
    id: 'share-of-group',
    title: 'Share of group…',
    icon: ChartPie,
    keywords: 'percent of total proportion fraction ratio',
    gallery: gallery('Share of group', 'Each value over its group’s total'),
    start: starting('share', inCategory),
  },
  {
    id: 'group-figure',
    title: 'Group’s figure on each row…',
    icon: Sigma,
    keywords: "group's total mean average count maximum minimum median transform partition",
    gallery: gallery('Group’s figure', 'Its total or mean, on each row'),
    start: starting('mean', inCategory),
  },
].map((offer) => ({ ...offer, ...IN_MENU }))

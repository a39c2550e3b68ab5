// When a file lacks columns that the steps name, one rename in front mends them all.
import { ArrowRight } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { Dialog } from '../../design/dialog.tsx'
import { Select } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { columnChoices } from '../../format/column-type.ts'
import { valueText } from '../../format/value.ts'
import { listOf } from '../../format/words.ts'
import type { LostColumn, ReadOverrides, ViewInfo } from '../../host/protocol.ts'
import { firstValues, useRead } from '../../host/read-view.ts'
import { useDerivedView, useRequest } from '../../host/use-request.ts'
import { changeDocument, documentOf } from '../../state/document.ts'
import { focusGrid } from '../../state/go-to-cell.ts'
import type { PanelProps } from '../../state/panel.ts'
import { closeDialog, openDialog } from '../../state/screen.ts'
import { newStep } from '../../state/steps.ts'
import './renamed-columns.css'

interface Props {
  readonly view: ViewInfo
  readonly lost: readonly LostColumn[]
}

const EXAMPLES = 3
/** More pairs than this are not taken without a look at the dialog. */
const MOST_IN_NOTICE = 5

function renameInFront(tabId: string, matches: readonly LostColumn[]): void {
  const columns = matches.flatMap(({ name, likeliest }) =>
    likeliest ? { from: likeliest, to: name } : [],
  )
  const { steps, overrides } = documentOf(tabId)
  changeDocument(tabId, {
    steps: [newStep('rename', { columns }), ...steps],
    upTo: undefined,
    overrides: withTypesMoved(overrides, new Map(columns.map(({ from, to }) => [to, from]))),
  })
}

/** A type that the reading options give to a lost column goes to the one that it is now. */
function withTypesMoved(
  overrides: ReadOverrides,
  namesNow: ReadonlyMap<string, string>,
): ReadOverrides {
  const { types, dateReadings } = overrides
  if (
    types === 'text' ||
    !Object.keys({ ...types, ...dateReadings }).some((name) => namesNow.has(name))
  )
    return overrides
  const moved = <Choice,>(byName?: Readonly<Record<string, Choice>>): typeof byName =>
    byName &&
    Object.fromEntries(
      Object.entries(byName).map(([name, choice]) => [namesNow.get(name) ?? name, choice]),
    )
  return { ...overrides, types: moved(types), dateReadings: moved(dateReadings) }
}

export function RenamedColumnsNotice({ tab, view }: PanelProps): ReactNode {
  const isStuck =
    tab.status === 'ready' &&
    (view.steps.some(({ error }) => ['column', 'formula'].includes(error?.code ?? '')) ||
      tab.warnings.some(({ code }) => code === 'unknown-column'))
  const { value, pending } = useRequest('findRenames', isStuck ? { viewId: view.id } : undefined)
  const lost = pending ? [] : (value ?? [])
  if (lost.length === 0) return null
  const isClear = lost.length <= MOST_IN_NOTICE && lost.every(({ likeliest }) => likeliest)
  const choose = (): void => {
    // This notice goes once the columns are matched, so the keyboard cannot return to it.
    focusGrid()
    openDialog(<MatchDialog view={view} lost={lost} />)
  }
  const accept = (): void => {
    renameInFront(view.tabId, lost)
    focusGrid()
  }
  return (
    <Notice
      tone="info"
      actions={
        <>
          {isClear && <Button onClick={accept}>Use {lost.length > 1 ? 'these' : 'it'}</Button>}
          <Button onClick={choose}>Match columns…</Button>
        </>
      }
    >
      {lost.length <= MOST_IN_NOTICE
        ? `The steps need ${lost.map(lossText).join('; ')}.`
        : `The steps need ${listOf(lost.map(({ name }) => `“${name}”`))}, which this file lacks.`}
    </Notice>
  )
}

function lossText({ name, likeliest }: LostColumn): string {
  return `“${name}”, which ${likeliest ? `may now be “${likeliest}”` : 'this file lacks'}`
}

function MatchDialog({ view, lost }: Props): ReactNode {
  const [matches, setMatches] = useState(lost)
  const columns = view.steps.at(0)?.inputColumns ?? view.columns
  const chosen = matches.flatMap(({ likeliest }) => likeliest || [])
  const twice = chosen.find((name, place) => chosen.indexOf(name) !== place)
  const file = useDerivedView(view, 'match-columns', [], { upTo: 0 }).value
  const examples = useRead(file, JSON.stringify(chosen), async (source) => {
    const places = [...new Set(chosen)].map((name) => columns.findIndex((it) => it.name === name))
    const values = await firstValues(source, places, EXAMPLES)
    return new Map(
      places.map((at, index) => [
        columns[at].name,
        values[index].map((value) => valueText(value, columns[at])).join(', '),
      ]),
    )
  })
  const choose = (name: string, likeliest: string): void =>
    setMatches(matches.map((each) => (each.name === name ? { name, likeliest } : each)))
  const run = (): void => {
    renameInFront(view.tabId, matches)
    closeDialog()
  }
  return (
    <Dialog
      title="Match columns"
      action={{ label: 'Apply', disabled: chosen.length === 0 || twice !== undefined, run }}
      note="Adds one rename in front of all steps."
      onClose={closeDialog}
    >
      <div className="renamed-columns">
        <span className="field-label">The steps need</span>
        <span />
        <span className="field-label">In this file it is</span>
        <span className="field-label">First values</span>
        {matches.map(({ name, likeliest = '' }) => (
          <div key={name}>
            <span className="truncate" title={name}>
              {name}
            </span>
            <ArrowRight className="form-arrow" />
            <Select
              aria-label={name}
              value={likeliest}
              choices={[{ value: '', label: 'Not in this file' }, ...columnChoices(columns)]}
              onChange={(column) => choose(name, column)}
            />
            <span className="muted truncate">{examples?.get(likeliest)}</span>
          </div>
        ))}
      </div>
      {twice !== undefined && <Notice tone="error">“{twice}” is chosen twice.</Notice>}
    </Dialog>
  )
}

import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { create } from 'zustand'
import { Button, IconButton } from '../../design/button.tsx'
import { Notice } from '../../design/notice.tsx'
import { countOf } from '../../format/quantity.ts'
import type { TabState } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { useApp } from '../../state/app.ts'

/** Files have one shape if more than this share of the wider one's columns is in both. */
const SHARED_COLUMNS = 0.5

/** The first tab of the files whose offer was declined. */
const useDeclined = create<string | undefined>(() => undefined)

function namesOf({ view }: TabState): string[] {
  return (view?.steps.at(0)?.inputColumns ?? view?.columns ?? []).map(({ name }) => name)
}

/** Those of `tabs` whose files have the shape of this one's. Of two on one file, the first. */
export function tabsLike(tab: TabState, tabs: readonly TabState[]): TabState[] {
  const own = new Set(namesOf(tab))
  const isLike = (names: readonly string[]): boolean =>
    names.filter((name) => own.has(name)).length > SHARED_COLUMNS * Math.max(own.size, names.length)
  return tabs
    .filter((other) => isLike(namesOf(other)))
    .filter(
      (other, index, all) =>
        other.files || all.findIndex(({ path }) => path === other.path) === index,
    )
}

export function combine(tabs: readonly TabState[]): Promise<unknown> {
  return request('combineTabs', { tabIds: tabs.map(({ id }) => id) })
}

/** Shown above each of several files of one shape that were opened together. */
export function CombineOffer({ tab }: { readonly tab: TabState }): ReactNode {
  const { tabs, openedTogether } = useApp()
  const declined = useDeclined()
  if (!openedTogether.includes(tab.id) || declined === openedTogether[0]) return null
  const together = tabs.filter(({ id }) => openedTogether.includes(id))
  // A file that is still to show its columns would be left out without a word.
  if (tab.steps.length > 0 || together.some(({ view, error }) => !view && !error)) return null
  const alike = tabsLike(tab, together)
  if (alike.length < 2) return null
  const shapes = new Set(alike.map((each) => JSON.stringify(namesOf(each).sort())))
  const others = together.filter((each) => !alike.includes(each)).map(({ name }) => name)
  const actions = (
    <>
      <Button onClick={() => combine(alike)}>Combine into one table</Button>
      <IconButton
        small
        icon={X}
        label="Keep them apart"
        onClick={() => useDeclined.setState(openedTogether[0], true)}
      />
    </>
  )
  return (
    <Notice tone="info" actions={actions}>
      {countOf(alike.length, 'file')} have {shapes.size > 1 ? 'nearly ' : ''}the same columns.
      {others.length > 0 && ` Not among them: ${others.join(', ')}.`}
    </Notice>
  )
}

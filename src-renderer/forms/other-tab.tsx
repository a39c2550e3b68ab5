import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../design/button.tsx'
import { Select } from '../design/field.tsx'
import type { ColumnInfo, RequestResult, Step } from '../host/protocol.ts'
import { request } from '../host/request.ts'
import { type Answer, useRequest } from '../host/use-request.ts'
import { findTab, useApp } from '../state/app.ts'
import { FormGroup } from './options.tsx'

/** The other tab that rates best, by how many of its column names this tab has and lacks. */
export function likeliestOtherTab(
  tabId: string,
  rate: (common: number, added: number) => number,
): string {
  const { tabs } = useApp.getState()
  const names = new Set(tabs.find(({ id }) => id === tabId)?.view?.columns.map(({ name }) => name))
  const others = tabs
    .filter(({ id, status }) => id !== tabId && status !== 'failed')
    .map(({ id, view }) => {
      const columns = view?.columns ?? []
      const common = columns.filter(({ name }) => names.has(name)).length
      return { id, rating: rate(common, columns.length - common) }
    })
  return others.sort((left, right) => right.rating - left.rating).at(0)?.id ?? ''
}

export function tabName(id: string): string {
  return findTab(id)?.name ?? 'a closed tab'
}

export type StepWithOther = Extract<Step, { other: string }>

/** The table that a draft in the tab `tabId` would take. */
export function useOther(
  tabId: string,
  { other, otherSteps }: StepWithOther,
): Answer<RequestResult<'describeOther'>> {
  return useRequest('describeOther', other ? { tabId, other, otherSteps } : undefined)
}

export function useOtherColumns(
  tabId: string,
  step: StepWithOther,
): readonly ColumnInfo[] | undefined {
  const { value, pending } = useOther(tabId, step)
  return pending ? undefined : value?.columns
}

interface OtherTabFieldProps {
  readonly label: string
  /** The tab that the step is in. */
  readonly tabId: string
  readonly value: string
  readonly onChange: (other: string) => void
}

export function OtherTabField({ label, tabId, value, onChange }: OtherTabFieldProps): ReactNode {
  const { tabs, keptTabs } = useApp()
  const closed = keptTabs.map((tab) => ({ ...tab, name: `${tab.name} (closed)` }))
  const others = [...tabs, ...closed].filter(({ id }) => id !== tabId)
  const chosen = others.find(({ id }) => id === value)
  const open = async (): Promise<void> => {
    const opened = (await request('openDialog', {})).tabIds.at(-1)
    if (opened === undefined) return
    await request('activateTab', { tabId })
    onChange(opened)
  }
  const hint =
    others.length === 0
      ? 'Open the other table first. It gets a tab of its own.'
      : chosen?.status === 'loading'
        ? 'Loading…'
        : chosen?.status === 'failed' && chosen.error?.message
  return (
    <FormGroup label={label} hint={hint}>
      <div className="row">
        <Select
          className="grow"
          aria-label="Other tab"
          disabled={others.length === 0}
          value={chosen ? value : ''}
          choices={others.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={onChange}
        />
        <Button icon={FolderOpen} onClick={() => void open()}>
          Open a file…
        </Button>
      </div>
    </FormGroup>
  )
}

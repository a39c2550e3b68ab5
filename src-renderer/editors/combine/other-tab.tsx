import { FolderOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../design/button.tsx'
import { Select } from '../../design/field.tsx'
import type { ColumnInfo } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import { useDerivedView } from '../../host/use-request.ts'
import { useApp } from '../../state/app.ts'
import { FormGroup } from '../form/options.tsx'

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
  return useApp.getState().tabs.find((tab) => tab.id === id)?.name ?? 'a closed tab'
}

/** The columns of a tab after all its steps, even while it is viewed as of an earlier one. */
export function useOtherColumns(id: string): readonly ColumnInfo[] | undefined {
  const view = useApp(({ tabs }) => tabs.find((tab) => tab.id === id)?.view)
  const { value } = useDerivedView(view, 'other-table', [], { upTo: view?.steps.length })
  return value?.tabId === id ? value.columns : undefined
}

interface OtherTabFieldProps {
  readonly label: string
  /** The tab that the step is in. */
  readonly tabId: string
  readonly value: string
  readonly onChange: (other: string) => void
}

export function OtherTabField({ label, tabId, value, onChange }: OtherTabFieldProps): ReactNode {
  const others = useApp(({ tabs }) => tabs).filter(({ id }) => id !== tabId)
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

import type { ReactNode } from 'react'
import { Checkbox } from '../../design/field.tsx'
import { Notice } from '../../design/notice.tsx'
import { Progress } from '../../design/progress.tsx'
import { changeLayout, useDocument } from '../../state/document.ts'
import type { PanelProps } from '../../state/panel.ts'
import { GroupForm } from './group-form.tsx'
import { GroupResult } from './group-result.tsx'
import { EMPTY_SETUP, type PanelSetup, canPivot, chosenPart, describeKey } from './group-setup.ts'
import { useGroups } from './use-groups.ts'

interface GroupPanelProps extends PanelProps {
  readonly onExport: () => void
}

export function GroupPanel({ tab, view, onExport }: GroupPanelProps): ReactNode {
  const setup = useDocument(tab.id).layout.group ?? EMPTY_SETUP
  const { value: groups, error, pending } = useGroups(tab, view, setup)
  const change = (part: Partial<PanelSetup>): void =>
    changeLayout(tab.id, { group: { ...setup, ...part } })
  const { keys } = chosenPart(setup)

  return (
    <>
      <div className="panel-section group-form stack tight">
        <GroupForm value={setup} columns={view.columns} onChange={change} />
        {canPivot(setup) && (
          <Checkbox checked={setup.pivot === true} onChange={(pivot) => change({ pivot })}>
            <span className="truncate">Pivot: a column for each {describeKey(keys.at(-1)!)}</span>
          </Checkbox>
        )}
        {canPivot(setup) && setup.pivot && (
          <Checkbox checked={setup.totals === true} onChange={(totals) => change({ totals })}>
            Totals
          </Checkbox>
        )}
        {view.partial && (
          <p className="muted">The groups appear when the whole file has been read.</p>
        )}
      </div>
      <div className="busy-line group-busy">{pending && <Progress label="Grouping" />}</div>
      {error && (
        <div className="panel-section">
          <Notice tone="error">{error.message}</Notice>
        </div>
      )}
      {groups && <GroupResult tab={tab} input={view} groups={groups} onExport={onExport} />}
    </>
  )
}

import { type ReactNode, useState } from 'react'
import { Notice } from '../design/notice.tsx'
import { Progress } from '../design/progress.tsx'
import type { ViewInfo } from '../host/protocol.ts'
import { useDerivedView } from '../host/use-request.ts'
import type { PanelProps } from '../shell/panel.ts'
import { changeLayout, useDocument } from '../state/document.ts'
import { GroupForm } from './group-form.tsx'
import { GroupResult } from './group-result.tsx'
import { EMPTY_SETUP, type GroupSetup, chosenPart } from './group-setup.ts'

export function GroupPanel({ tab, view }: PanelProps): ReactNode {
  const setup = useDocument(tab.id).layout.group ?? EMPTY_SETUP
  const chosen = chosenPart(setup)
  const ready = chosen.keys.length + chosen.aggregates.length > 0
  const { value, error, pending } = useDerivedView(
    view,
    'group',
    ready ? [{ id: 'group', enabled: true, kind: 'group', ...chosen }] : undefined,
  )
  // The result on show stays with the setup that made it while the next is computed.
  const [result, setResult] = useState<{ readonly groups: ViewInfo; readonly setup: GroupSetup }>()
  if (value && !pending && value !== result?.groups) setResult({ groups: value, setup: chosen })

  return (
    <>
      <div className="panel-section group-form stack tight">
        <GroupForm
          value={setup}
          columns={view.columns}
          onChange={(group) => changeLayout(tab.id, { group })}
        />
        {error && <Notice tone="error">{error.message}</Notice>}
        {view.partial && (
          <p className="muted">The groups appear when the whole file has been read.</p>
        )}
      </div>
      <div className="busy-line">{pending && <Progress label="Grouping" />}</div>
      {value && result && <GroupResult tab={tab} {...result} />}
    </>
  )
}

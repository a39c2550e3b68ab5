import { Ellipsis, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button, IconButton } from '../../design/button.tsx'
import { Menu, type MenuItem } from '../../design/menu.tsx'
import { useReorder } from '../../design/use-reorder.ts'
import type { TabState } from '../../host/protocol.ts'
import { useDocument } from '../../state/document.ts'
import { moveStep } from '../../state/steps.ts'
import { UsedByNote } from './other-steps.tsx'
import { StepItem } from './step-item.tsx'
import './steps.css'

function rowsBefore({ view }: TabState, stepId: string): number | undefined {
  let rows = view?.sourceRowCount
  for (const { id, rowCount } of view?.steps ?? []) {
    if (id === stepId) break
    rows = rowCount ?? rows
  }
  return rows
}

interface StepsPanelProps {
  readonly tab: TabState
  /** The list's first item, which says where the rows come from. */
  readonly source: ReactNode
  readonly recipeMenu: () => MenuItem[][]
  readonly onAdd: () => void
}

export function StepsPanel({ tab, source, recipeMenu, onAdd }: StepsPanelProps): ReactNode {
  const { steps } = useDocument(tab.id)
  const reorder = useReorder((from, to) => moveStep(tab.id, from, to))
  return (
    <aside className="panel steps-panel" aria-label="Steps">
      <div className="panel-header row">
        <h2 className="eyebrow grow">Steps</h2>
        <Menu
          trigger={<IconButton small icon={Ellipsis} label="Recipe actions" />}
          sections={recipeMenu}
        />
      </div>
      <div className="panel-scroll">
        <ol className="steps">
          {source}
          {steps.map((step, position) => (
            <StepItem
              key={step.id}
              tabId={tab.id}
              step={step}
              position={position}
              report={tab.view?.steps.find(({ id }) => id === step.id)}
              rowsBefore={rowsBefore(tab, step.id)}
              {...reorder.handle(position)}
              {...reorder.target(position)}
            />
          ))}
        </ol>
        <Button
          variant="quiet"
          className="steps-add"
          icon={Plus}
          disabled={!tab.view}
          onClick={onAdd}
        >
          Add step
        </Button>
        <UsedByNote tabId={tab.id} />
        {steps.length === 0 && (
          <p className="steps-hint">
            Each filter, sort or change appears here as a step that you can edit later. The file
            itself is never changed.
          </p>
        )}
      </div>
    </aside>
  )
}

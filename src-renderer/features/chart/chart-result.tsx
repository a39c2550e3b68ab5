import { Download } from 'lucide-react'
import { type ReactNode, Suspense, lazy, useId, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { Segmented, choicesOf } from '../../design/field.tsx'
import { showToast } from '../../design/toast.tsx'
import { request } from '../../host/request.ts'
import type { Chart, Picture } from './types.ts'
import { valuesOf } from './values.ts'
import { drawableRowCount, notesOf, titleOf } from './wording.ts'

// Only the modules under draw/ import the plotting library, so it loads with the first chart.
const Drawing = lazy(async () => ({ default: (await import('./draw/drawing.tsx')).Drawing }))

const DISPLAYS = choicesOf({ picture: 'Picture', values: 'Values' })

interface ChartResultProps {
  readonly tabId: string
  readonly chart: Chart
  /** True while the chart that will replace this one is computed. */
  readonly stale: boolean
}

export function ChartResult({ tabId, chart, stale }: ChartResultProps): ReactNode {
  const [display, setDisplay] = useState<'picture' | 'values'>('picture')
  const notesId = useId()
  const title = titleOf(chart)
  const empty = drawableRowCount(chart) === 0
  const save = async (format: Picture['format']): Promise<void> => {
    const { pictureOf } = await import('./draw/picture.ts')
    const saved = await request('saveChart', { tabId, picture: await pictureOf(chart, format) })
    if (saved) showToast('done', `Saved the chart as ${saved.name}.`)
  }
  return (
    <>
      <div className="chart-result" aria-busy={stale}>
        <h3 className="chart-title truncate" title={title}>
          {title}
        </h3>
        <p id={notesId} className="chart-notes muted" role="status">
          {notesOf(chart)}
        </p>
        {empty ? (
          <p className="chart-empty muted">There is nothing to draw.</p>
        ) : display === 'values' ? (
          <ValueTable chart={chart} />
        ) : (
          <Suspense>
            <Drawing chart={chart} label={title} describedBy={notesId} />
          </Suspense>
        )}
      </div>
      <div className="panel-section chart-footer row">
        <Segmented label="Show as" value={display} choices={DISPLAYS} onChange={setDisplay} />
        <span className="grow" />
        {(['png', 'svg'] as const).map((format) => (
          <Button
            key={format}
            icon={Download}
            disabled={stale || empty}
            onClick={() => save(format)}
          >
            Save {format.toUpperCase()}
          </Button>
        ))}
      </div>
    </>
  )
}

function ValueTable({ chart }: { readonly chart: Chart }): ReactNode {
  const { headers, rows } = valuesOf(chart)
  return (
    <div className="chart-values" role="region" aria-label="Chart values" tabIndex={0}>
      <table className="figures">
        <thead>
          <tr>
            {headers.map((header, column) => (
              <th key={column} className="truncate" scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([name, ...cells], row) => (
            <tr key={row}>
              <th className="truncate" scope="row">
                {name}
              </th>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

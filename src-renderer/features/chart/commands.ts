import { ChartColumn } from 'lucide-react'
import { defineCommands } from '../../state/command.ts'
import { openPanel, togglePanel } from '../../state/screen.ts'
import { showChart } from './chart-store.ts'
import { chartOfColumn } from './first-chart.ts'

export const chartCommands = [
  ...defineCommands('Summarize', 'view', [
    {
      id: 'chart',
      title: 'Chart',
      icon: ChartColumn,
      keywords: 'plot graph bar line histogram scatter correlation',
      panel: 'chart',
      toolbar: { label: 'Chart', order: 50 },
      run: () => togglePanel('chart'),
    },
  ]),
  ...defineCommands('Summarize', 'column', [
    {
      id: 'chart-column',
      title: 'Chart this column',
      icon: ChartColumn,
      menus: ['column'],
      run({ tab, column }) {
        showChart(tab.id, chartOfColumn(column))
        openPanel('chart')
      },
    },
  ]),
]

import { type ReactNode, useEffect, useState } from 'react'
import { Button } from '../../design/button.tsx'
import { countOf, formatBytes, formatCount, formatDuration } from '../../format/quantity.ts'
import type { RequestResult } from '../../host/protocol.ts'
import { request } from '../../host/request.ts'
import './engine.css'

type Status = RequestResult<'getEngineStatus'>
type Operation = Status['operations'][number]

const REFRESH_MS = 500

/** For the tasks whose own name would not do. */
const TASK_TITLES: Readonly<Record<string, string | undefined>> = {
  write: 'Export',
  writeLarge: 'Export',
  openLarge: 'Open',
  measureLarge: 'Count rows',
  runLargeStep: 'Step at the source',
  chartLarge: 'Chart at the source',
  profileLarge: 'Profile at the source',
  copyText: 'Copy',
  findNext: 'Search',
  summarize: 'Sum up selection',
}

export function EnginePanel(): ReactNode {
  const status = useStatus()
  if (!status) return null
  const { channel, tables, operations } = status
  const largest = Math.max(1, ...tables.map(({ bytes }) => bytes))
  return (
    <div
      className="panel-scroll engine-panel figures"
      role="region"
      aria-label="Engine figures"
      tabIndex={0}
    >
      <Section title="Threads">
        <Facts
          facts={{
            'For one job': `up to ${status.threads}`,
            Started: `engine and ${countOf(status.workers, 'worker')}`,
            'Jobs under way': formatCount(status.unfinished),
          }}
        />
      </Section>
      <Section title="Memory">
        <Facts
          facts={{
            'In use': `${formatBytes(status.processBytes)} of ${formatBytes(status.limitBytes)}`,
          }}
        />
        <ul className="stack tight">
          {tables.map(({ tabId, name, bytes, sharedBytes }) => (
            <li key={tabId}>
              <div className="row">
                <span className="grow truncate" title={name}>
                  {name}
                </span>
                {formatBytes(bytes)}
              </div>
              <div className="engine-bar" style={{ width: `${(100 * bytes) / largest}%` }} />
              {sharedBytes !== undefined && (
                <div className="row muted">
                  <span className="grow">Shared copy of {formatBytes(sharedBytes)}</span>
                  <Button variant="link" onClick={() => request('stopSharing', { tabId })}>
                    Stop sharing
                  </Button>
                </div>
              )}
            </li>
          ))}
        </ul>
      </Section>
      <Section title="Progress channel">
        <Facts
          facts={{
            Messages: formatCount(channel.received),
            'Slots in use': `${formatCount(channel.used)} of ${formatCount(channel.slots)}`,
            Conflicts: formatCount(channel.conflicts),
            'Slots reclaimed': formatCount(channel.reclaimed),
            Errors: formatCount(channel.errors),
          }}
        />
      </Section>
      <Section title="Recent operations">
        <ol className="engine-list">
          {operations.map((operation) => (
            <li key={operation.id} className="row">
              <span className="grow truncate">
                {titleOf(operation)}{' '}
                {operation.rows !== undefined && (
                  <span className="muted">{countOf(operation.rows, 'row')}</span>
                )}
              </span>{' '}
              {operation.outcome !== 'done' && <span className="muted">{operation.outcome} </span>}
              {formatDuration(operation.milliseconds)}
            </li>
          ))}
        </ol>
      </Section>
    </div>
  )
}

function useStatus(): Status | undefined {
  const [status, setStatus] = useState<Status>()
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined
    let open = true
    const refresh = async (): Promise<void> => {
      setStatus(await request('getEngineStatus', {}))
      if (open) timer = setTimeout(refresh, REFRESH_MS)
    }
    void refresh()
    return () => {
      open = false
      clearTimeout(timer)
    }
  }, [])
  return status
}

function Section({
  title,
  children,
}: {
  readonly title: string
  readonly children: ReactNode
}): ReactNode {
  return (
    <section className="panel-section stack tight" aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  )
}

function Facts({ facts }: { readonly facts: Readonly<Record<string, string>> }): ReactNode {
  return (
    <dl className="engine-list">
      {Object.entries(facts).map(([label, value]) => (
        <div key={label} className="row">
          <dt className="grow muted">{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  )
}

function titleOf({ task, subject }: Operation): string {
  if (task === 'runStep' && subject) return asWords(subject)
  const title = TASK_TITLES[task] ?? asWords(task)
  return subject && task !== 'share' ? `${title} ${subject}` : title
}

/** `fillMissing` and `fill-missing` both give "Fill missing". */
function asWords(name: string): string {
  const words = name.replace(/-|(?=[A-Z])/g, ' ').toLowerCase()
  return words[0].toUpperCase() + words.slice(1)
}

import { type ReactNode, useState } from 'react'
import { countOf, formatCount } from '../../../format/quantity.ts'
import { Checklist } from '../../../forms/checklist.tsx'
import { FormGroup } from '../../../forms/options.tsx'
import type { RequestResult } from '../../../host/protocol.ts'
import { TYPING_PAUSE_MS, useRequest } from '../../../host/use-request.ts'
import { mergesByValue, withMerges, without } from './merges.ts'
import { type ListProps, MOST_LISTED } from './spelling-list.tsx'

type Proposal = RequestResult<'proposeMerges'>
type Cluster = Proposal['clusters'][number]

const SPELLINGS_SHOWN = 8

/** The groups of values that the engine takes for spellings of one thing. None is merged unasked. */
export function LikelyMatches({ source, merges, onChange }: ListProps): ReactNode {
  const [search, setSearch] = useState('')
  // Later than the list of values, which would otherwise wait for it.
  const { value: proposal, error, pending } = useRequest('proposeMerges', source, TYPING_PAUSE_MS)
  if (!proposal?.count || pending) {
    const none = `No values differ only in case, accents, punctuation, word order or a typo. ${proposal?.shortfall ?? ''}`
    return (
      <p className="field-hint" role="status">
        {error?.message ?? (proposal && !pending ? none : 'Looking for likely matches…')}
      </p>
    )
  }
  const merged = mergesByValue(merges)
  const isMerged = ({ values }: Cluster): boolean =>
    merged.has(values[0]) && values.every((value) => merged.get(value) === merged.get(values[0]))
  const tick = (clusters: readonly Cluster[], checked: boolean): void =>
    onChange(
      checked
        ? withMerges(
            merges,
            clusters
              .filter((cluster) => !isMerged(cluster))
              .map(({ into, values }) => ({ into, values: [...values] })),
          )
        : without(
            merges,
            clusters.filter(isMerged).flatMap(({ values }) => values),
          ),
    )
  const found = proposal.clusters.filter(({ values }) =>
    values.some((value) => value.toLowerCase().includes(search.toLowerCase())),
  )
  const items = found.slice(0, MOST_LISTED).map((cluster) => {
    const into = isMerged(cluster) ? merged.get(cluster.into)!.into : cluster.into
    const others = cluster.values.filter((value) => value !== into)
    const more = others.length - SPELLINGS_SHOWN
    return {
      key: cluster.into,
      checked: isMerged(cluster),
      onChange: (checked: boolean) => tick([cluster], checked),
      content: (
        <>
          <span className="merge-cluster grow">
            {into}{' '}
            <span className="muted">
              ←{' '}
              {others
                .slice(0, SPELLINGS_SHOWN)
                .map((value) => `“${value}”`)
                .join(', ')}
              {more > 0 && ` and ${formatCount(more)} more`}
            </span>
          </span>{' '}
          {cluster.typos && <span className="checklist-special">typo? </span>}
          <span className="muted figures">{formatCount(cluster.rows.reduce((a, b) => a + b))}</span>
        </>
      ),
    }
  })
  return (
    <div className="merge-likely step-form-wide stack">
      <FormGroup label="Likely matches">
        <Checklist
          noun="matches"
          items={items}
          search={search}
          onSearch={setSearch}
          onAll={() => tick(found, true)}
          onNone={() => tick(found, false)}
          note={noteOn(proposal, proposal.clusters.filter(isMerged).length, found.length)}
        />
      </FormGroup>
    </div>
  )
}

function noteOn({ clusters, count, shortfall }: Proposal, ticked: number, found: number): string {
  return [
    `${formatCount(ticked)} of ${countOf(count, 'group')} ticked.`,
    clusters.some(({ typos }) => typos) && 'Check those marked “typo?”.',
    found > MOST_LISTED &&
      `${MOST_LISTED} are listed, but All and None cover ${formatCount(found)}.`,
    clusters.length < count &&
      `Only the first ${formatCount(clusters.length)} are offered: apply, then merge again for the rest.`,
    shortfall,
  ]
    .filter(Boolean)
    .join(' ')
}

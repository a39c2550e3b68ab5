import type { ReactNode } from 'react'
import type { Value } from '../host/protocol.ts'
import { useRequest } from '../host/use-request.ts'

/** A row window cuts text at about this length. */
const CUT_LENGTH = 500
/** Texts that start alike for longer than this are shown from just before they part. */
const LONGEST_SHARED = 24
const CONTEXT = 12

export function isCut(value: Value): boolean {
  return typeof value === 'string' && value.length >= CUT_LENGTH && value.endsWith('…')
}

export function Change({
  from,
  to,
}: {
  readonly from: ReactNode
  readonly to: ReactNode
}): ReactNode {
  const [old, now] =
    typeof from === 'string' && typeof to === 'string' ? fromDifference(from, to) : [from, to]
  return (
    <>
      <del>{old}</del> → <ins>{now}</ins>
    </>
  )
}

interface CutChangeProps {
  readonly viewId: string
  readonly row: number
  /** Positions in the view. */
  readonly before: number
  readonly after: number
  /** Shown unless the texts differ. */
  readonly children: ReactNode
}

/** For two texts that agree as far as they were cut: reads them whole. */
export function CutChange({ viewId, row, before, after, children }: CutChangeProps): ReactNode {
  const { value, pending } = useRequest('readRow', { viewId, row })
  if (!value || pending || value[before] === value[after]) return children
  return (
    <span className="cell-changed">
      <Change from={value[before]} to={value[after]} />
    </span>
  )
}

function fromDifference(...texts: [string, string]): string[] {
  const [first, second] = texts
  let shared = 0
  while (shared < first.length && first[shared] === second[shared]) shared++
  if (shared <= LONGEST_SHARED) return texts
  return texts.map((text) => {
    const part = text.slice(shared - CONTEXT, shared + CUT_LENGTH)
    return `…${part.replace(/^\p{Cs}/u, '').replace(/\r\n?|\n/g, '↵')}`
  })
}

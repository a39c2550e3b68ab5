// What is kept by column name follows its column when renames come, go or change.
import type { Step, ViewInfo } from '../host/protocol.ts'

/** The renames that led to a table, in order. They tell which column each of its names means. */
export type Renames = ViewInfo['renames']

/** A column's name in another table. Nothing if the name now belongs to a different column. */
export type Follow = (name: string) => string | undefined

export function renamesIn(steps: readonly Step[]): Renames {
  return steps.flatMap((step) =>
    step.kind === 'rename' && step.enabled ? { id: step.id, columns: step.columns } : [],
  )
}

export function sameRenames(first: Renames, second: Renames): boolean {
  return JSON.stringify(first) === JSON.stringify(second)
}

/** Takes each name back through `before` to where its column began, and then on through `after`. */
export function follower(before: Renames, after: Renames): Follow {
  return (given) => {
    let name = given
    let at = before.length
    for (; at > 0; at--) {
      const { columns } = before[at - 1]
      const change = columns.find(({ to }) => to === name)
      if (change) name = change.from
      // The rename gave this name up, so a later step made the column that has it.
      else if (columns.some(({ from }) => from === name)) break
    }
    const earlier = new Set(before.slice(0, at).map(({ id }) => id))
    for (const { id, columns } of after) {
      if (earlier.has(id)) continue
      const change = columns.find(({ from }) => from === name)
      if (change) name = change.to
      else if (columns.some(({ to }) => to === name)) return undefined
    }
    return name
  }
}

/** A copy of anything that names a column in its field `column`, which may be blank or absent. */
export function withFollowed<Item extends { readonly column?: string }>(
  item: Item,
  follow: Follow,
): Item {
  return item.column ? { ...item, column: follow(item.column) ?? item.column } : item
}

import { LINES_NOTED, NOTE_KINDS, type Note, type Notes } from './scan/row-scanner.ts'

interface Placed {
  readonly firstLine: number
}

/** Joins the ranges' notes of one kind, with the file's own line numbers. */
export function joinNotes<Range extends Placed>(
  ranges: readonly Range[],
  noteOf: (range: Range) => Note | undefined,
): Note | undefined {
  let count = 0
  const lines: number[] = []
  for (const range of ranges) {
    const note = noteOf(range)
    count += note?.count ?? 0
    if (note && lines.length < LINES_NOTED)
      lines.push(...note.lines.map((at) => range.firstLine + at))
  }
  return count > 0 ? { count, lines: lines.slice(0, LINES_NOTED) } : undefined
}

export function notesOf(ranges: readonly (Placed & { readonly notes: Notes })[]): Notes {
  return Object.fromEntries(
    NOTE_KINDS.map((kind) => [kind, joinNotes(ranges, ({ notes }) => notes[kind])]),
  )
}

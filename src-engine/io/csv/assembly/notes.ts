// For each kind of irregular row, how many there are and then the lines of the first ones.
export const SHORT = 0
export const LONG = 1
export const STRAY_QUOTE = 2
export const BACKSLASH_QUOTE = 3
export const OPEN_QUOTE = 4
export const SKIPPED = 5
export const BLANK = 6
export const MISALIGNED = 7

const KINDS = 8
const NOTE_BYTES = 128

export const notes: usize = memory.data(KINDS * NOTE_BYTES)

export function resetNotes(): void {
  memory.fill(notes, 0, KINDS * NOTE_BYTES)
}

export function note(kind: i32, line: i32): void {
  const list = notes + kind * NOTE_BYTES
  const count = load<i32>(list) + 1
  store<i32>(list, count)
  if (count < NOTE_BYTES / 4) store<i32>(list + (count << 2), line)
}

// A cell is a length of four bytes and then that many bytes. Fixed texts are cells too.

export const HEADER: usize = 4

/** Appends a cell's bytes at `at`, and may touch 16 bytes past them. */
export function append(at: usize, cell: usize): usize {
  const length = <usize>load<u32>(cell)
  v128.store(at, v128.load(cell, HEADER))
  for (let done: usize = 16; done < length; done += 32) {
    v128.store(at + done, v128.load(cell + done, HEADER))
    if (done + 16 < length) v128.store(at + done, v128.load(cell + done, HEADER + 16), 16)
  }
  return at + length
}

/** Ends the cell that runs from `cell` to `end`, and notes at `start` where it is. */
export function finish(cell: usize, end: usize, start: usize): void {
  store<u32>(cell, <u32>(end - cell - HEADER))
  store<u32>(start, <u32>cell)
}

/** Copies whole vectors, so up to 16 bytes too many. */
export function copyAhead(to: usize, from: usize, length: usize): void {
  v128.store(to, v128.load(from))
  for (let done: usize = 16; done < length; done += 16)
    v128.store(to + done, v128.load(from + done))
}

/** Repeats what lies `distance` (not 0) back. Each round doubles what there is to copy from. */
export function copyMatch(to: usize, distance: usize, length: usize): void {
  const from = to - distance
  while (length > distance) {
    inline.always(copyAhead(to, from, distance))
    to += distance
    length -= distance
    distance <<= 1
  }
  inline.always(copyAhead(to, from, length))
}

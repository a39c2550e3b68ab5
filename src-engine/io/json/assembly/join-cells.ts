import { copyAhead } from '../../typed/assembly/copy'
import { input } from './memory'

/**
 * Lays a field's texts end to end from `out`, and returns their size. Each slot must be one row, and
 * the `places` must be followed by one that is in none. `ends` are as `TextPacker.addAll` takes them.
 */
export function joinCells(places: usize, rows: i32, origin: i32, ends: usize, out: usize): i32 {
  const source = input
  let size = 0
  for (let row = 0; row < rows; row++, ends += 4) {
    if (load<i32>(places) !== row) {
      store<i32>(ends, ~(origin + size))
      continue
    }
    const start = load<i32>(places, 4)
    const length = load<i32>(places, 8) - start
    inline.always(copyAhead(out + size, source + start, length))
    store<i32>(ends, origin + (size += length))
    places += 12
  }
  return size
}

// Compares keys by position. Missing equals missing, and -0 equals 0.
import { equalBytes, viewOf } from '../../columns/text-bytes.ts'
import { NO_SEGMENT, type Vector } from '../../columns/vector.ts'

export type KeyEquality = (left: number, right: number) => boolean

export function keyEquality({ storage, rows }: Vector): KeyEquality {
  const equal = rowEquality(storage)
  return rows ? (left, right) => equal(rows[left], rows[right]) : equal
}

function rowEquality(storage: Vector['storage']): KeyEquality {
  if (storage.form === 'floats') {
    const { values } = storage
    return (left, right) =>
      values[left] === values[right] || (Number.isNaN(values[left]) && Number.isNaN(values[right]))
  }
  if (storage.form !== 'spans') {
    const { codes } = storage
    return (left, right) => codes[left] === codes[right]
  }
  const { spans } = storage
  const views = storage.segments.map(viewOf)
  return (left, right) => {
    const a = 3 * left
    const b = 3 * right
    if (spans[a] === NO_SEGMENT || spans[b] === NO_SEGMENT) return spans[a] === spans[b]
    const length = spans[a + 2] - spans[a + 1]
    return (
      length === spans[b + 2] - spans[b + 1] &&
      equalBytes(views[spans[a]], spans[a + 1], views[spans[b]], spans[b + 1], length)
    )
  }
}

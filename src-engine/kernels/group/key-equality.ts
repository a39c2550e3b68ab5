// Compares keys by position. Missing equals missing, and -0 equals 0.
import { equalSpans, viewOf } from '../../columns/text-bytes.ts'
import { type Vector } from '../../columns/vector.ts'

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
  return (left, right) => equalSpans(spans, views, left, right)
}

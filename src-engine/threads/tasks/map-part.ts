import type { TypedArray } from '../rings/typed-array.ts'

export interface Part {
  readonly elements: TypedArray
  /** The index of its first element in the whole array. */
  readonly offset: number
}

const WANTS_ELEMENTS = Symbol('The function does arithmetic on its argument')

/**
 * Gives `action` the whole part. Arithmetic on an array would silently give NaN, so a function that
 * tries it is stopped there, and is given each element instead.
 */
export async function mapPart(
  action: (...parameters: unknown[]) => unknown,
  { elements, offset }: Part,
  data: unknown,
): Promise<unknown> {
  const toPrimitive = (hint: string): string => {
    if (hint === 'string') return elements.join()
    throw WANTS_ELEMENTS
  }
  Object.defineProperty(elements, Symbol.toPrimitive, { value: toPrimitive })
  try {
    return await action(elements, offset, data)
  } catch (error) {
    if (error !== WANTS_ELEMENTS) throw error
    const each = (element: number, index: number): unknown => action(element, offset + index, data)
    return (elements as Float64Array).map(each as () => number)
  }
}

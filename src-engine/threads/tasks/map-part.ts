import { types } from 'node:util'
import type { TypedArray } from '../rings/typed-array.ts'
import type { Each } from './argument-use.ts'
import { asDataType, type DataType } from './data-type.ts'

export type Mappable = TypedArray | readonly unknown[]

export interface Part {
  readonly elements: Mappable
  /** The index of its first element in the whole array. */
  readonly offset: number
}

export interface PartTask extends Part {
  readonly each?: Each
  /** Set unless the caller said `each`. Then what the function does may overrule it. */
  readonly guessed: boolean
  readonly dataType?: DataType
}

export interface PartResult {
  readonly value?: unknown
  /** What the function was seen to want, or `undefined` if it never looked at its argument. */
  readonly wants?: Each
}

type Action = (...parameters: unknown[]) => unknown

export async function mapPart(action: Action, task: PartTask, data: unknown): Promise<PartResult> {
  const { elements, offset, each, guessed } = task
  if (each === 'element') return { value: await mapElements(action, task, data), wants: each }
  if (!guessed) return { value: await action(elements, offset, data), wants: each }

  let wants = each as Each | undefined
  // Arithmetic on an array would silently give NaN, so a function that tries it is stopped there.
  const toPrimitive = (hint: string): string => {
    if (hint === 'string') return joinOf(elements).call(elements)
    wants = 'element'
    throw new TypeError('The function does arithmetic on a part of the array.')
  }
  Object.defineProperty(elements, Symbol.toPrimitive, { value: toPrimitive })
  const stopWatching = each ? undefined : onFirstLook(elements, () => (wants ??= 'part'))
  try {
    const value = await action(elements, offset, data)
    return { value, wants: wants ?? (value === elements ? 'part' : undefined) }
  } catch (error) {
    if (wants === 'element') return { wants }
    throw error
  } finally {
    stopWatching?.()
  }
}

/** That of a typed array asks it for no property. */
function joinOf(array: Mappable): () => string {
  return (Array.isArray(array) ? Array : Uint8Array).prototype.join
}

/** Tells of the first use of a property, such as `length`. Returns the function that ends that. */
function onFirstLook(array: Mappable, tell: () => void): () => void {
  const prototype = Object.getPrototypeOf(array) as object
  const restore = (): void => void Object.setPrototypeOf(array, prototype)
  const get = (_: object, key: PropertyKey): unknown => {
    // An array's own would look up `join`.
    if (key === 'toString') return joinOf(array)
    // Numbers have these too, and `await` asks everything for `then`.
    if (key !== 'then' && !Object.hasOwn(Number.prototype, key)) {
      restore()
      tell()
    }
    return Reflect.get(prototype, key, array)
  }
  Object.setPrototypeOf(array, new Proxy(Object.create(prototype), { get }))
  return restore
}

/** Like a typed array's own `map`, but results are awaited, and kept as they are if not numbers. */
async function mapElements(
  action: Action,
  { elements, offset, guessed, dataType }: PartTask,
  data: unknown,
): Promise<unknown> {
  if (dataType || Array.isArray(elements)) {
    const all = Array.from(elements, (element, at) => action(element, offset + at, data))
    const values = all.some(types.isPromise) ? await Promise.all(all) : all
    return dataType ? asDataType(values, dataType) : values
  }
  const out = new (elements.constructor as Float64ArrayConstructor)(elements.length)
  let done = 0
  let result: unknown
  for (; done < elements.length; done++) {
    result = action(elements[done], offset + done, data)
    if (typeof result !== typeof elements[done]) break
    out[done] = result as number
  }
  if (done === elements.length) return out

  const results = [...out.subarray(0, done), result]
  while (++done < elements.length) results.push(action(elements[done], offset + done, data))
  const settled = results.some(types.isPromise) ? await Promise.all(results) : results
  // Unless the caller said `each`, text such as that of `toFixed` counts as its number.
  const isNumeric = (value: unknown): boolean =>
    typeof value === 'string'
      ? guessed && /^-?\d+(\.\d+)?(e[-+]\d+)?$/.test(value)
      : typeof value !== 'object'
  if (!settled.every(isNumeric)) return settled
  out.set(settled as number[])
  return out
}

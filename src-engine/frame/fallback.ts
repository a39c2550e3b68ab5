interface Fallback<Instance> {
  get(instance: Instance, key: string): unknown
  /** Returns false to leave the key to become an ordinary property. */
  set(instance: Instance, key: string, value: unknown): boolean
}

/**
 * Handles the properties that a class does not have, such as `frame.price` or `column[0]`. The
 * proxy sits at the end of the prototype chain, so methods never pass through it.
 */
export function addFallback<Instance extends object>(
  Class: abstract new (...values: never[]) => Instance,
  fallback: Fallback<Instance>,
): void {
  const isOurs = (target: object, key: PropertyKey, receiver: object): key is string =>
    typeof key === 'string' && !(key in target) && receiver instanceof Class
  const proxy = new Proxy(
    {},
    {
      get: (target, key, receiver) =>
        isOurs(target, key, receiver)
          ? fallback.get(receiver, key)
          : Reflect.get(target, key, receiver),
      set: (target, key, value, receiver) =>
        (isOurs(target, key, receiver) && fallback.set(receiver, key, value)) ||
        Reflect.set(target, key, value, receiver),
    },
  )
  Object.setPrototypeOf(Class.prototype, proxy)
}

/** The position that a property key such as `'2'` stands for, if it is below `length`. */
export function positionOfKey(key: string, length: number): number | undefined {
  return /^(0|[1-9]\d*)$/.test(key) && Number(key) < length ? Number(key) : undefined
}

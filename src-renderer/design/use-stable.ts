import { useLayoutEffect, useRef, useState } from 'react'

/** Handlers that never change identity, and always call those of the latest render. */
export function useStable<
  Handlers extends { [Name in keyof Handlers]: (...values: never[]) => void },
>(handlers: Handlers): Handlers {
  const latest = useRef(handlers)
  useLayoutEffect(() => {
    latest.current = handlers
  })
  const [stable] = useState(() => {
    const names = Object.keys(handlers) as (keyof Handlers)[]
    return Object.fromEntries(
      names.map((name) => [name, (...values: never[]) => latest.current[name](...values)]),
    )
  })
  return stable as Handlers
}

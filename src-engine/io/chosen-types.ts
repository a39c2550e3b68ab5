import type { ReadOverrides } from './read-options.ts'

/** The columns that are given a type by name. */
export function typedNames({ types, dateReadings }: ReadOverrides): string[] {
  return types === 'text' ? [] : Object.keys({ ...types, ...dateReadings })
}

export function withoutType(overrides: ReadOverrides, name: string): ReadOverrides {
  const others = <Choice>(byName: Readonly<Record<string, Choice>> = {}): Record<string, Choice> =>
    Object.fromEntries(Object.entries(byName).filter(([other]) => other !== name))
  const { types, dateReadings } = overrides
  return types === 'text'
    ? overrides
    : { ...overrides, types: others(types), dateReadings: others(dateReadings) }
}

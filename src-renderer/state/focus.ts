import { create } from 'zustand'
import type { Formats } from '../grid/column-layout.ts'
import { FIRST_CELL, type Selection } from '../grid/selection.ts'
import type { ScrollMemory } from '../grid/use-scroll.ts'
import type { ColumnFormat, ViewInfo } from '../host/protocol.ts'
import { useApp } from './app.ts'

/** What the user is looking at in one tab. None of it is saved or undone. */
export interface TabFocus {
  readonly selection: Selection
  /** For each column on screen, from the left, its position in the view. */
  readonly shownColumns: readonly number[]
  /** How the numbers and dates among them are shown, by name. */
  readonly formats?: ReadonlyMap<string, ColumnFormat | undefined>
  readonly search: string
  readonly scroll?: ScrollMemory
  /** The result in the group panel, while that is open. */
  readonly groupView?: ViewInfo
  readonly groupFormats?: Formats
}

const UNTOUCHED: TabFocus = { selection: FIRST_CELL, shownColumns: [], search: '' }

const useFocuses = create<Readonly<Record<string, TabFocus | undefined>>>(() => ({}))

useApp.subscribe(({ tabs }) => {
  const known = useFocuses.getState()
  const begin = (): TabFocus => ({ ...UNTOUCHED, scroll: { offset: 0, left: 0 } })
  useFocuses.setState(Object.fromEntries(tabs.map(({ id }) => [id, known[id] ?? begin()])), true)
})

export function focusOf(tabId: string): TabFocus {
  return useFocuses.getState()[tabId] ?? UNTOUCHED
}

export function useFocus<Key extends keyof TabFocus>(tabId: string, key: Key): TabFocus[Key] {
  return useFocuses((focuses) => (focuses[tabId] ?? UNTOUCHED)[key])
}

export function setFocus(tabId: string, change: Partial<TabFocus>): void {
  useFocuses.setState({ [tabId]: { ...focusOf(tabId), ...change } })
}

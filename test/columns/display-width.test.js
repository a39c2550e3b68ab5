import { expect, it } from 'vitest'
import { displayWidth } from '../../src-engine/columns/display-width.ts'

it.each([
  ['', 0],
  ['Zürich', 6],
  ['Zu\u0308rich', 6],
  ['Ωμέγα', 5],
  ['東京 1', 6],
  ['서울', 4],
  ['ｱｲ', 2],
  ['👩‍👩‍👧', 2],
  ['a\u200Bb', 2],
])('%j takes %i cells', (text, width) => expect(displayWidth(text)).toBe(width))

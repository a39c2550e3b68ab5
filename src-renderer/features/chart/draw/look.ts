export const FONT_SIZE = 11.5

/** Colours as values rather than variables, so that a saved picture needs no style sheet. */
export interface Look {
  readonly font: string
  readonly surface: string
  readonly text: string
  readonly muted: string
  readonly grid: string
  readonly axis: string
  readonly accent: string
  /** The two ends of a ramp for amounts, which passes through the accent. */
  readonly faint: string
  readonly strong: string
  /** For several lines, the accent first. The second is also the colour of a negative correlation. */
  readonly series: readonly string[]
}

/** The room for a plot, in pixels, and how it should look. */
export interface Frame {
  readonly width: number
  readonly height: number
  readonly look: Look
}

const THEMES = {
  light: {
    faint: '#e2defb',
    strong: '#1d1266',
    others: ['#d9730d', '#0f9488', '#c93d82', '#7c7c8c', '#3d9be0', '#6b8f1a'],
  },
  dark: {
    faint: '#2f2b55',
    strong: '#d9d4ff',
    others: ['#f0a04b', '#3cc7b7', '#ee7fb4', '#aaaab9', '#6cbcf5', '#b1cf5c'],
  },
}

export function currentLook(): Look {
  const root = document.documentElement
  const style = getComputedStyle(root)
  const token = (name: string): string => style.getPropertyValue(`--${name}`).trim()
  const { others, ...ramp } = THEMES[root.dataset.theme === 'dark' ? 'dark' : 'light']
  return {
    ...ramp,
    font: token('font'),
    surface: token('surface'),
    text: token('text'),
    muted: token('text-muted'),
    grid: token('line'),
    axis: token('line-strong'),
    accent: token('accent'),
    series: [token('accent'), ...others],
  }
}

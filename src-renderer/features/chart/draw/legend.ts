import type { Frame } from './look.ts'
import { svgElement } from './svg.ts'
import { fitted, textWidth } from './text.ts'

export interface Swatch {
  readonly label: string
  readonly colour: string
}

const LINE_HEIGHT = 18
const SWATCH = 10
const WIDEST_LABEL = 180

/** Plot's own legends are HTML, which a saved picture cannot hold. */
export function drawLegend(
  swatches: readonly Swatch[],
  { width, look }: Frame,
): { elements: SVGElement[]; height: number } {
  let x = 0
  let y = 0
  const elements = swatches.flatMap(({ label, colour }) => {
    const text = fitted(label, WIDEST_LABEL, look)
    const size = SWATCH + 5 + textWidth(text, look)
    if (x > 0 && x + size > width) [x, y] = [0, y + LINE_HEIGHT]
    const left = x
    x += size + 14
    return [
      svgElement('rect', { x: left, y: y + 2, width: SWATCH, height: SWATCH, rx: 2, fill: colour }),
      svgElement('text', { x: left + SWATCH + 5, y: y + 11, fill: look.text }, text),
    ]
  })
  return { elements, height: swatches.length > 0 ? y + LINE_HEIGHT + 6 : 0 }
}

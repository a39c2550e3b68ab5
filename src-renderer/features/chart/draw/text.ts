import { FONT_SIZE, type Look } from './look.ts'

const ruler = document.createElement('canvas').getContext('2d')!

export function textWidth(text: string, look: Look, size = FONT_SIZE, weight = 400): number {
  ruler.font = `${weight} ${size}px ${look.font}`
  return Math.ceil(ruler.measureText(text).width)
}

export function widest(texts: readonly string[], look: Look): number {
  return Math.max(0, ...texts.map((text) => textWidth(text, look)))
}

/** On one line, and without the characters that XML cannot hold. */
export function plain(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
}

/** Plain text that ends in an ellipsis if it would be wider than `width`. */
export function fitted(
  text: string,
  width: number,
  look: Look,
  ...font: [size?: number, weight?: number]
): string {
  const whole = plain(text)
  const wholeWidth = textWidth(whole, look, ...font)
  if (wholeWidth <= width) return whole
  const letters = [...whole]
  let count = Math.ceil((letters.length * width) / wholeWidth)
  const cut = (): string => `${letters.slice(0, count).join('')}…`
  while (count > 1 && textWidth(cut(), look, ...font) > width) count--
  return cut()
}

export function wrapped(text: string, width: number, look: Look): string[] {
  const lines: string[] = []
  for (const word of text.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && textWidth(longer, look) <= width) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

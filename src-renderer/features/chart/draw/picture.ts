import type { Chart, Picture } from '../types.ts'
import { notesOf, titleOf } from '../wording.ts'
import { drawFigure } from './figure.ts'
import { FONT_SIZE, currentLook } from './look.ts'
import { movedTo, svgElement } from './svg.ts'
import { fitted, plain, wrapped } from './text.ts'

const WIDTH = 900
const PLOT_HEIGHT = 480
const PADDING = 24
const TITLE_FONT = [16, 600] as const
const LINE_HEIGHT = 17
const PNG_SCALE = 2
/** The app's own font is not there when a picture is opened. These have the same widths everywhere. */
const FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"

/** The chart with its title and notes, in the theme's colours, as the content of a file. */
export async function pictureOf(chart: Chart, format: Picture['format']): Promise<Picture> {
  const svg = new XMLSerializer().serializeToString(drawPicture(chart))
  return { format, content: format === 'svg' ? svg : await toPng(svg) }
}

function drawPicture(chart: Chart): SVGElement {
  const look = { ...currentLook(), font: FONT }
  const inner = WIDTH - 2 * PADDING
  const title = titleOf(chart)
  const notes = wrapped(notesOf(chart), inner, look)
  const lineAt = (line: number): number => PADDING + 34 + line * LINE_HEIGHT
  const top = lineAt(notes.length)
  const drawn = drawFigure(chart, { width: inner, height: PLOT_HEIGHT, look })
  const height = Math.ceil(top + drawn.height + PADDING)
  const [size, weight] = TITLE_FONT
  return svgElement(
    'svg',
    {
      width: WIDTH,
      height,
      viewBox: `0 0 ${WIDTH} ${height}`,
      role: 'img',
      'font-family': FONT,
      'font-size': FONT_SIZE,
    },
    svgElement('title', {}, plain(title)),
    svgElement('rect', { width: WIDTH, height, fill: look.surface }),
    svgElement(
      'text',
      { x: PADDING, y: PADDING + 14, fill: look.text, 'font-size': size, 'font-weight': weight },
      fitted(title, inner, look, ...TITLE_FONT),
    ),
    ...notes.map((note, line) =>
      svgElement('text', { x: PADDING, y: lineAt(line), fill: look.muted }, note),
    ),
    movedTo(PADDING, top, drawn.figure),
  )
}

/** In base 64. */
async function toPng(svg: string): Promise<string> {
  const image = new Image()
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`
  await image.decode()
  const canvas = document.createElement('canvas')
  canvas.width = PNG_SCALE * image.width
  canvas.height = PNG_SCALE * image.height
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.toDataURL('image/png').split(',')[1]
}

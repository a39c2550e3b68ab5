const INVISIBLE = /^[\p{Mn}\p{Me}\p{Cf}\p{Cc}]+$/u
/** Emoji, and the East Asian blocks whose characters are wide or full-width. */
const WIDE =
  /\p{Emoji_Presentation}|\p{Emoji}\uFE0F|^[\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]/u
/** Below the combining marks every character stands alone, and only the soft hyphen is invisible. */
const LATIN = /^[ -~\u00A0-\u00AC\u00AE-\u02FF]*$/
/** Segmenting takes time that grows faster than the text, so long text goes in parts. */
const PARTS = /[^]{1,256}/gu

let segmenter: Intl.Segmenter | undefined

/** How many cells of a terminal, or of a font of fixed width, the text takes. */
export function displayWidth(text: string): number {
  if (LATIN.test(text)) return text.length
  segmenter ??= new Intl.Segmenter()
  let width = 0
  for (const [part] of text.matchAll(PARTS)) {
    for (const { segment } of segmenter.segment(part)) {
      width += INVISIBLE.test(segment) ? 0 : WIDE.test(segment) ? 2 : 1
    }
  }
  return width
}

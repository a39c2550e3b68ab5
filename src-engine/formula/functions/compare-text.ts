/** Orders by code point, as columns do. JavaScript's `<` puts emoji before U+E000 to U+FFFF. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0
  let at = 0
  while (left.charCodeAt(at) === right.charCodeAt(at)) at++
  return (left.codePointAt(at) ?? -1) - (right.codePointAt(at) ?? -1)
}

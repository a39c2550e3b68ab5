/** The first `length` code units and an ellipsis, without half a character between them. */
export function cutText(text: string, length: number): string {
  return `${text.slice(0, length).replace(/\p{Cs}$/u, '')}…`
}

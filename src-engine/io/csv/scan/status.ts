// Why `tokenize` stopped. Also compiled as AssemblyScript.
export const FINE = 0
export const NEEDS_BYTES = 1
export const NEEDS_CAPACITY = 2
export const UNCLOSED_QUOTE = 3

// How `cutLines` finds the cells of a line.
export const AT_SPACES = 0
export const AT_POSITIONS = 1
export const AT_PIPES = 2
export const AT_INNER_PIPES = 3
export const AT_BARS = 4
export const AT_INNER_BARS = 5

import { printAscii } from './byte-buffer.ts'
import { wasmBytes } from './wasm.generated.js'

/** What assembly/index.ts exports. Every argument that is not a count is an address. */
export interface Machine {
  readonly memory: WebAssembly.Memory
  readonly free: WebAssembly.Global
  readonly powers: WebAssembly.Global
  printNumber(at: number, value: number): number
  printNumbers(...places: [...FieldArguments]): number
  printTexts(...places: [...FieldArguments, shift: number, rules: number, guards: number]): number
  joinRows(
    at: number,
    starts: number,
    rows: number,
    stride: number,
    blankLength: number,
    blank: number,
  ): number
}

type FieldArguments = [
  at: number,
  input: number,
  count: number,
  starts: number,
  stride: number,
  fixed: number,
]

/** Memory never shrinks, so a machine that had to grow past this is replaced. */
const KEPT_BYTES = 32 << 20
const LEAST_POWER = -292
const POWER_COUNT = 617

let compiled: WebAssembly.Module | undefined

/** This thread's machine, once `prepareMachine` has run. */
export let machine: Machine

export function prepareMachine(): void {
  if (compiled && machine.memory.buffer.byteLength <= KEPT_BYTES) return
  compiled ??= new WebAssembly.Module(wasmBytes)
  const imports = { number: { printExactly }, text: { holdsLetter } }
  machine = new WebAssembly.Instance(compiled, imports).exports as Machine
  const powers = new BigUint64Array(machine.memory.buffer, machine.powers.value, 2 * POWER_COUNT)
  for (let i = 0; i < POWER_COUNT; i++) {
    const bits = leadingBits(LEAST_POWER + i)
    powers[2 * i] = bits >> 64n
    powers[2 * i + 1] = bits
  }
}

/** The first 128 bits of a power of ten. */
function leadingBits(exponent: number): bigint {
  const power = 10n ** BigInt(Math.abs(exponent))
  const shift = BigInt(127 - Math.floor(exponent * Math.log2(10)))
  return exponent < 0 ? (1n << shift) / power : power << shift
}

function printExactly(at: number, size: number): number {
  const text = size > Number.MAX_SAFE_INTEGER ? size.toExponential() : String(size)
  return printAscii(new DataView(machine.memory.buffer), at, text)
}

function holdsLetter(start: number, end: number): boolean {
  return /\p{L}/u.test(Buffer.from(machine.memory.buffer, start, end - start).toString())
}

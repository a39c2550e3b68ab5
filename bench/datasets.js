// Writes the benchmark's files when they are first asked for, and keeps them by name and rows.
// A shape is `{ name, extension?, header?, lineEnd?, encoding?, row(index, rows) }`. One that is made
// from another has `from`, and in place of `row` either `convert(source, out)` or `python`.
import { execFileSync } from 'node:child_process'
import {
  closeSync,
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  writeSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { createGzip } from 'node:zlib'
import { reseed } from './shapes/random.js'

/** Where the files are kept between runs. */
export const DATA_FOLDER = process.env.OCTOPUS_BENCH_DATA ?? join(tmpdir(), 'octopus-bench')

export const gzipped = (from) => ({
  name: from.name,
  extension: `${from.extension ?? 'csv'}.gz`,
  from,
  convert: (source, out) =>
    pipeline(createReadStream(source), createGzip(), createWriteStream(out)),
})

function writeRows({ header, row, lineEnd = '\n', encoding = 'utf8' }, rows, file) {
  const out = openSync(file, 'w')
  let text = header ? header + lineEnd : ''
  reseed()
  for (let index = 0; index < rows; index++) {
    text += row(index, rows) + lineEnd
    if (text.length < 1 << 20) continue
    writeSync(out, text, null, encoding)
    text = ''
  }
  writeSync(out, text, null, encoding)
  closeSync(out)
}

/** The path of a shape's file. `python` is needed only for a shape that a Python peer writes. */
export async function datasetFile(shape, rows, python) {
  const name = `${shape.name}-${rows}.${shape.extension ?? 'csv'}`
  const file = join(DATA_FOLDER, name)
  if (existsSync(file)) return file
  const source = shape.from && (await datasetFile(shape.from, rows, python))
  const part = join(DATA_FOLDER, `part-${process.pid}-${name}`)
  console.error(`Writing ${file}`)
  mkdirSync(DATA_FOLDER, { recursive: true })
  if (shape.python) {
    const program = `import sys, duckdb, polars as pl\nsource, out = sys.argv[1:]\n${shape.python}`
    execFileSync(python, ['-c', program, source ?? '', part], { stdio: ['ignore', 2, 2] })
  } else if (shape.convert) await shape.convert(source, part)
  else writeRows(shape, rows, part)
  renameSync(part, file)
  return file
}

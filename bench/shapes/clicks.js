import {
  capitalized,
  hex,
  pick,
  pickSkewed,
  random,
  stamp,
  upTo,
  uuid,
  word,
  words,
} from './random.js'

const SECTIONS = words(40)
const COUNTRIES = words(60, 30).map((name) => name.slice(0, 3).toUpperCase())
const AGENTS = Array.from(
  { length: 60 },
  (_, at) =>
    `Mozilla/5.0 (${['Windows NT 10.0; Win64; x64', 'X11; Linux x86_64', 'Macintosh'][at % 3]}) (KHTML, like Gecko) Chrome/${70 + at}.0`,
)

/** A click log with every cell quoted: UUIDs, URLs and e-mail addresses. */
export const clicks = {
  name: 'clicks',
  header: '"id","time","email","url","referrer","agent","country","status","milliseconds"',
  row(index, rows) {
    const user = upTo(rows / 2)
    const email = `${capitalized(word(user % 577))}.${word(Math.floor(user / 577))}@${word(user % 31)}.example`
    const url = `https://shop.example/${pickSkewed(SECTIONS)}/${capitalized(word(upTo(9000)))}-${upTo(99999)}?ref=${hex()}`
    const referrer = random() < 0.3 ? '' : `https://${word(upTo(300))}.example/`
    const time = stamp(1709251200 + Math.floor((index / rows) * 2678400))
    const cells = [
      uuid(index),
      time,
      email,
      url,
      referrer,
      pickSkewed(AGENTS),
      pickSkewed(COUNTRIES),
      pick([200, 200, 200, 302, 404]),
      upTo(3000),
    ]
    return `"${cells.join('","')}"`
  },
}

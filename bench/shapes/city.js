import { address, capitalized, pad, pick, pickSkewed, random, upTo, word, words } from './random.js'

const AGENCIES = words(16, 40).map((name) => [
  name.slice(0, 4).toUpperCase(),
  `Department of ${capitalized(name)} and Public Works`,
])
const COMPLAINTS = words(180, 100).map((name, at) => `${capitalized(name)} - ${word(at % 23)}`)
const DISTRICTS = words(5, 700).map((name) => name.toUpperCase())
const RESOLUTIONS = words(120, 900).map(
  (name, at) =>
    `"The Department of ${capitalized(name)} responded to the complaint, and with the information available observed no evidence of the violation at that time.${' If the condition persists, please file a new request.'.repeat(at % 3)}"`,
)

function clock(seconds) {
  const time = new Date(seconds * 1000)
  const hour = time.getUTCHours()
  const day = `${pad(time.getUTCMonth() + 1, 2)}/${pad(time.getUTCDate(), 2)}/${time.getUTCFullYear()}`
  return `${day} ${pad(hour % 12 || 12, 2)}:${pad(time.getUTCMinutes(), 2)}:${pad(time.getUTCSeconds(), 2)} ${hour < 12 ? 'AM' : 'PM'}`
}

/** A city's service requests: addresses, long repeated sentences and twelve-hour times. */
export const city = {
  name: 'city',
  header:
    'key,created,closed,agency,agency_name,complaint,descriptor,zip,address,street,status,resolution,district,x,y,latitude,longitude,location',
  row(index, rows) {
    const created = 1704067200 + Math.floor((index / rows) * 31e6) + upTo(3600)
    const closed = random() < 0.06 ? '' : clock(created + upTo(9e5))
    const place = address(upTo(rows) - 1)
    const what = [
      ...pickSkewed(AGENCIES),
      pickSkewed(COMPLAINTS),
      `${capitalized(word(upTo(900)))} condition`,
    ]
    const where = [
      random() < 0.02 ? '' : 10000 + upTo(400),
      place,
      place.slice(place.indexOf(' ') + 1),
    ]
    const outcome = closed
      ? ['Closed', pickSkewed(RESOLUTIONS)]
      : [pick(['Open', 'In Progress']), '']
    const point = [(40.5 + random() * 0.4).toFixed(8), (-74.2 + random() * 0.5).toFixed(8)]
    const map =
      random() < 0.03
        ? ',,,,'
        : [913000 + upTo(150000), 121000 + upTo(150000), ...point, `"(${point.join(', ')})"`]
    return [
      59000000 + index,
      clock(created),
      closed,
      ...what,
      ...where,
      ...outcome,
      pick(DISTRICTS),
      map,
    ].join()
  },
}

export const CITY_TIME = '%m/%d/%Y %I:%M:%S %p'

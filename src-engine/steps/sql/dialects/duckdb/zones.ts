// A date is a TIMESTAMP that holds UTC, and each conversion names its zone, so that the session's
// zone never matters.
import type { FunctionForms } from '../../dialect.ts'
import { sqlText } from '../../quote.ts'

export const ZONE_FORMS: FunctionForms = {
  'wall time': ([value], { settings: [zone] }) => sqlWallTime(value, zone as string),
  'instant of': ([value], { settings: [zone] }) => sqlInstant(value, zone as string),
  'moved like': ([instant, from, to]) => `(${instant} + (${to} - ${from}))`,
  'local text': ([value], { settings: [zone] }) => sqlLocalText(value, zone as string),
}

function sqlWallTime(instant: string, zone: string): string {
  return `timezone(${sqlText(zone)}, timezone('UTC', ${instant}))`
}

/** Of a time that comes twice DuckDB takes the second, so the offset of the day before is tried. */
function sqlInstant(wall: string, zone: string): string {
  const read = (time: string): string => `timezone('UTC', timezone(${sqlText(zone)}, ${time}))`
  const first = `${read('_wall - INTERVAL 24 HOUR')} + INTERVAL 24 HOUR`
  const choice = `CASE WHEN ${sqlWallTime(first, zone)} = _wall THEN ${first} ELSE ${read('_wall')} END`
  return sqlWith('_wall', wall, choice)
}

function sqlLocalText(instant: string, zone: string): string {
  const wall = sqlWallTime('_time', zone)
  const minutes = `ceil((epoch_ms(${wall}) - epoch_ms(_time)) / 60000)::INTEGER`
  const time = `replace(strftime(_time + to_minutes(_offset), '%Y-%m-%dT%H:%M:%S.%g'), '.000', '')`
  const offset = `printf('%s%02d:%02d', if(_offset < 0, '-', '+'), abs(_offset) // 60, abs(_offset) % 60)`
  const dayStart = sqlInstant(`date_trunc('day', ${wall})::TIMESTAMP`, zone)
  const full = sqlWith('_offset', minutes, `${time} || ${offset}`)
  const choice = `CASE WHEN _time = ${dayStart} THEN strftime(${wall}, '%Y-%m-%d') ELSE ${full} END`
  return sqlWith('_time', instant, choice)
}

/** Names a value, so that it is written once however often `body` uses it. */
function sqlWith(name: string, value: string, body: string): string {
  return `list_transform([${value}], lambda ${name}: ${body})[1]`
}

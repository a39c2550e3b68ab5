import { openDuckDB, sqlText } from '../../test/support/duckdb.js'

const ZONES = [
  'Midtown',
  'Upper East Side',
  'JFK Airport',
  'Times Square',
  'Chelsea',
  'East Village',
  'LaGuardia Airport',
  'SoHo',
  'Financial District',
  'Harlem',
  'Williamsburg',
  'Astoria',
]

/**
 * Writes a month of invented taxi trips as CSV, the same every time. The columns are trip_id,
 * pickup_at, zone, payment, passengers (sometimes missing), miles, fare, tip and total.
 */
export async function writeTrips(path, rows) {
  const duck = await openDuckDB()
  await duck.connection.run(`
    CREATE MACRO draw(trip, salt) AS (hash(trip * 16 + salt) % 1000000) / 1e6;
    COPY (
      WITH drawn AS (
        SELECT
          range AS trip,
          ${JSON.stringify(ZONES).replaceAll('"', "'")}[1 + floor(draw(trip, 0) ** 1.7 * ${ZONES.length})::INT] AS zone,
          CASE WHEN draw(trip, 1) < 0.72 THEN 'Card' WHEN draw(trip, 1) < 0.95 THEN 'Cash' ELSE 'App' END AS payment,
          floor(43200 * (draw(trip, 2) + draw(trip, 3) ** 0.5))::INT AS clock,
          (CASE WHEN zone LIKE '%Airport' THEN 6 ELSE length(zone) / 20 END
            + 14 * draw(trip, 4) * draw(trip, 5))::DECIMAL(6, 2) AS miles,
          (round(5 + 5 * miles + 6 * draw(trip, 6)) / 2)::DECIMAL(7, 2) AS fare,
          (CASE WHEN payment = 'Cash' THEN 0 ELSE fare * draw(trip, 7) * (0.25 + clock / 8e5) END)::DECIMAL(7, 2) AS tip
        FROM range(${rows})
      )
      SELECT
        trip + 1 AS trip_id,
        TIMESTAMP '2024-03-01' + to_seconds(trip * 31 // ${rows} * 86400 + clock) AS pickup_at,
        zone,
        payment,
        CASE WHEN draw(trip, 8) > 0.03 THEN 1 + floor(6 * draw(trip, 9) ** 4)::INT END AS passengers,
        miles,
        fare,
        tip,
        fare + tip AS total
      FROM drawn
    ) TO ${sqlText(path)} (HEADER, FORMAT csv)`)
  duck.close()
  return path
}

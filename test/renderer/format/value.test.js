import { expect, test } from 'vitest'
import { formatterFor } from '../../../src-renderer/format/value.ts'

const unit = (prefix, suffix) => ({ prefix, suffix })

test.each([
  [{ name: 'amount', decimals: 2 }, -1200.5, '-1,200.50'],
  [{ name: 'order_id', decimals: 0 }, 10001, '10001'],
  [{ name: 'PULocationID', decimals: 0 }, 10001, '10001'],
  [{ name: 'built', decimals: 0 }, 1999, '1999'],
  [{ name: 'rows', decimals: 0 }, 1999, '1,999'],
  [{ name: 'price', decimals: 1, unit: unit('', '€') }, 4275.5, '4,275.50€'],
  [{ name: 'price', decimals: 0, unit: unit('$', '') }, -12, '-$12'],
  [{ name: 'share', decimals: 1, unit: unit('', '%') }, 12.5, '12.5%'],
])('a number in %j', (column, value, text) => {
  expect(formatterFor({ type: 'number', ...column }, [value])(value)).toEqual({
    text,
    rounded: false,
  })
})

import { clicks } from '../shapes/clicks.js'
import { uuid } from '../shapes/random.js'
import { compute, filter, filterBy, group, loadText, write } from '../tasks.js'

export default {
  name: 'clicks',
  shape: clicks,
  rows: 1_500_000,
  load: loadText({ dates: { time: '%Y-%m-%d %H:%M:%S' }, target: 0.8, memoryTarget: 0.8 }),
  tasks: [
    filterBy(
      'contains(lower())',
      {
        probe: 'id',
        formula: "contains(lower(url), 'holman')",
        polars: "pl.col('url').str.to_lowercase().str.contains('holman', literal=True)",
      },
      1,
    ),
    compute(
      'regex_extract',
      {
        formula: "regex_extract(url, '-([0-9]+)[?]', 1)",
        sql: "regexp_extract(url, '-([0-9]+)[?]', 1)",
        polars: "pl.col('url').str.extract('-([0-9]+)[?]', 1)",
      },
      1,
    ),
    compute(
      'replace(lower(trim()))',
      {
        formula: "replace(lower(trim(email)), '.example', '.test')",
        polars:
          "pl.col('email').str.strip_chars().str.to_lowercase().str.replace_all('.example', '.test', literal=True)",
      },
      1,
    ),
    compute(
      'split',
      {
        formula: "split(url, '/', 5)",
        sql: "split_part(url, '/', 5)",
        polars: "pl.col('url').str.split('/').list.get(4)",
      },
      1,
    ),
    filter('equality', [['id', '=', uuid(1000)]], 1),
    group('distinct URLs by country', ['country'], ['nunique url'], 0.8),
    write('jsonl', 0.8),
  ],
}

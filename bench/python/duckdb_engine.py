import re

import duckdb


def text(value):
    return "'" + value.replace("'", "''") + "'"


def as_numbers(column, name, dtype):
    """The fields of a struct are named as Octopus flattens them."""
    if dtype.id == 'struct':
        for field, field_type in dtype.children:
            yield from as_numbers(f'{column}."{field}"', f'{name}_{field}', field_type)
    elif dtype.id in ('varchar', 'uuid'):
        yield name, f'length({column}::VARCHAR)'
    elif dtype.id.startswith(('date', 'timestamp')):
        yield name, f'floor(epoch({column}))'
    elif dtype.id != 'list':
        yield name, f'{column}::DOUBLE'


class Engine:
    """Tables are known by name. A result stays inside the engine, as a table of its own."""

    def __init__(self, threads):
        self.connection = duckdb.connect(config={'threads': threads})
        self.connection.execute('SET enable_progress_bar = false')

    def run(self, form, scope, name):
        sql = re.sub(r'\$(file|out)\b', lambda match: text(scope[match[1]]), form)
        self.connection.execute(sql if sql.startswith('COPY') else f'CREATE TABLE {name} AS {sql}')
        return name

    def settle(self, table):
        return table

    def drop(self):
        self.connection.execute('DROP TABLE IF EXISTS result')

    def read_back(self, file):
        return text(file)

    def count(self, result):
        return self.connection.sql(f'SELECT count(*) FROM {result}').fetchone()[0]

    def values_at(self, table, result, column, positions):
        wanted = ', '.join(map(str, [-1, *positions]))
        sql = f'SELECT t."{column}" FROM {result} r JOIN {table} t ON t.rowid = r.i WHERE r.rowid IN ({wanted}) ORDER BY r.rowid'
        return [value for (value,) in self.connection.sql(sql).fetchall()]

    def totals(self, result):
        table = self.connection.sql(f'FROM {result}')
        numbers = dict(each for name, dtype in zip(table.columns, table.types) for each in as_numbers(f'"{name}"', name, dtype))
        sums = ', '.join(f'coalesce(fsum({number}), 0)' for number in numbers.values())
        return dict(zip(['rows', *numbers], table.aggregate(f'count(*), {sums}').fetchone()))

import polars as pl


def as_numbers(column, name, dtype):
    """The fields of a struct are named as Octopus flattens them."""
    if dtype == pl.Struct:
        for field in dtype.fields:
            yield from as_numbers(column.struct.field(field.name), f'{name}_{field.name}', field.dtype)
    elif dtype == pl.String:
        yield column.str.len_chars().alias(name)
    elif dtype.is_temporal():
        yield column.dt.epoch('s').alias(name)
    elif dtype != pl.List:
        yield column.alias(name)


class Engine:
    def __init__(self, threads):
        assert pl.thread_pool_size() == threads

    def run(self, form, scope, name):
        return eval(f'({form})', {'pl': pl, **scope})

    def settle(self, table):
        """A streamed load leaves many chunks, on which a sort takes ten times as long."""
        return table.rechunk()

    def drop(self):
        pass

    def read_back(self, file):
        if file.endswith('.parquet'):
            return pl.read_parquet(file)
        if file.endswith('.csv'):
            return pl.read_csv(file, try_parse_dates=True, infer_schema_length=1000)
        table = pl.read_ndjson(file, infer_schema_length=1000)
        texts = table.select(pl.col(pl.String)).iter_columns()
        dates = [text.name for text in texts if text.head(100).str.contains(r'^\d{4}-\d\d-\d\d').all()]
        return table.with_columns(pl.col(dates).str.to_datetime())

    def count(self, result):
        return result.height

    def values_at(self, table, result, column, positions):
        return [table[column][result['i'][at]] for at in positions]

    def totals(self, result):
        numbers = [each for name, dtype in result.schema.items() for each in as_numbers(pl.col(name), name, dtype)]
        sums = result.select(number.cast(pl.Float64).sum() for number in numbers)
        return {'rows': result.height, **sums.row(0, named=True)}

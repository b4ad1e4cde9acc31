from translation.common.tabular.names import NAME_LENGTH, name_in
from translation.common.tabular.table import checked_rows
from translation.files.bulk import BATCH, all_or_nothing, batches, insert, overwrite, replace_parts, tracked
from translation.files.imports.history import SHIPPED, History

__all__ = [
    "BATCH",
    "NAME_LENGTH",
    "SHIPPED",
    "History",
    "all_or_nothing",
    "batches",
    "checked_rows",
    "insert",
    "name_in",
    "overwrite",
    "replace_parts",
    "tracked",
]

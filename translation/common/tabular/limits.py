"""How much a file may hold. Within these, reading one takes well under a gigabyte."""

MEGABYTE = 1_000_000

FILE_SIZE = 50 * MEGABYTE
ROWS = 1_000_000
COLUMNS = 1_000
CELLS = 5_000_000
CELL_LENGTH = 32_767  # Excel's own, so whatever comes in can go out again as a workbook
NESTING = 32
UNPACKED_SIZE = 200 * MEGABYTE
FAULTS_LISTED = 50
FAULTS_COUNTED = 10_000
ROWS_ABOVE_HEADER = 30
FILES = 200

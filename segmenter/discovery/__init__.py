"""Finds the words that a raw corpus has and a model lacks.

Lines become records (counting), records are added up (merging), totals become rows (rows, with
confidence), and rows are ranked. `local` runs these steps in one process; Spark runs the same.
"""

MIN_COUNT = 2
MIN_CONFIDENCE = 0.5

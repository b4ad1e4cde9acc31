"""Every statistic of a report, in plain Python. `docs/methods.md` states them.

A figure that cannot be computed is None, never NaN.
"""

SIGNIFICANCE = 0.05

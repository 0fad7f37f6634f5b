import os

from segmenter.base.errors import InputError


def thread_count(wanted: int | None) -> int:
    """None and 0 stand for every core that this process may use."""
    if wanted is not None and wanted < 0:
        raise InputError(f"the number of threads cannot be {wanted}")
    if wanted:
        return wanted
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1

"""Every entry point applies these settings of the Python process before it imports NumPy."""

import gc
import os


def tune_process() -> None:
    """Limit BLAS to one thread, make the garbage collector run less often, and keep some freed memory for reuse.

    NumPy reads its thread count only once. Our matrices are small and our processes many, so more threads would only
    compete for the cores. Imports and PDF layout create so many objects that frequent collections are slow.

    glibc hands freed memory back at once, so each large array would be paged in afresh. After it has freed one large
    block, it keeps up to twice that size (mallopt(3), M_MMAP_THRESHOLD). The block below is never touched.
    """
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")
    gc.set_threshold(100_000, 10, 2)
    bytes(12 * 2**20)

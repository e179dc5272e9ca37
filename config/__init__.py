"""Settings, URLs and the processes that run the product.

Every entry point imports this package before NumPy, which reads its thread count only once. Our
matrices are small and our processes many, so BLAS threads would only fight over the cores.
"""

import gc
import os

for _name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(_name, "1")

# Importing, and laying out a PDF, make so many objects that looking for garbage among them often is slow.
gc.set_threshold(50_000, 10, 2)

"""What every rule runs. `partialinfo/_workflow/job.py` explains the arguments."""

import gc
import os
import sys
from pathlib import Path

parent = os.getppid()  # before any slow import
root = Path(__file__).resolve().parents[2]
# This checkout's package comes before any installed one. In a wheel, the root lies inside it.
sys.path.insert(0, str(root / "src" if (root / "src").is_dir() else root.parents[1]))
sys.dont_write_bytecode = False  # or each job would compile any library that uv installed
gc.set_threshold(200_000)  # imports make the collector work hard, and it finds nothing

try:
    from partialinfo._workflow.job import main

    status = main(parent)
except KeyboardInterrupt:
    status = 130
gc.freeze()  # nor need it look again on the way out
sys.exit(status)

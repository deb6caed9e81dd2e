"""What every rule runs. `partialinfo/_workflow/job.py` explains the arguments."""

import gc
import os
import sys
from pathlib import Path

root = Path(__file__).resolve().parents[2]
# Prefer this checkout's package to an installed one. In a wheel, the root is inside the package.
sys.path.insert(0, str(root / "src" if (root / "src").is_dir() else root.parents[1]))
sys.dont_write_bytecode = False  # uv installs no bytecode, so cache it for the next job
gc.set_threshold(2_000_000)  # collect garbage rarely, which makes the imports quicker

try:
    from partialinfo._workflow.job import main

    status = main()
except KeyboardInterrupt:
    status = 130
# Every file is closed by now, so do not wait for Python to unload the libraries.
sys.stdout.flush()
os._exit(status)

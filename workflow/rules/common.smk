# The checked config, and what all rules share.

import json
import os
import sys
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(str(workflow.current_basedir)).resolve().parents[1]
if not (ROOT / "pyproject.toml").is_file():
    sys.exit("error: this workflow cannot be a remote module. Clone the whole repository.")
# Prefer this checkout's package to an installed one. In a wheel, ROOT is inside the package.
sys.path.insert(0, str(ROOT / "src" if (ROOT / "src").is_dir() else ROOT.parents[1]))

from partialinfo._common.errors import PartialInfoError
from partialinfo._common.project import PACKAGE
from partialinfo._common.written import Written
from partialinfo._practice.reading.options import OPTIONS
from partialinfo._workflow import hooks
from partialinfo._workflow import launch
from partialinfo._workflow import libraries
from partialinfo._workflow import provenance
from partialinfo._workflow import settings
from partialinfo._workflow.provenance import content_hash


include: "introspection.smk"
include: "helpers.smk"


with exit_on_error():
    launch.refuse_braces()
    launch.require_writable([Path(".snakemake")])
    launch.ensure_user_name()
    RECORDS_BEGUN = launch.date_records()
    config = checked_config(globals().get("config", {}))  # a module may be given none

# Rules use `shell:`, since `script:` fails if the environment's path has a space (snakemake#2645).
SCRIPT = "workflow/scripts/run_job.py"
PYTHON = "python" if IN_CONDA else launch.short_path(sys.executable)
# glibc otherwise hands each block of draws back to the system, and faults it in again for the next.
KEEP_FREED_MEMORY = f"MALLOC_TOP_PAD_={2**24}"
RUN = [KEEP_FREED_MEMORY, PYTHON, "-X", "utf8", launch.short_path(ROOT / SCRIPT)]
ENVIRONMENT = "../../environment.yml"
# Under conda, Snakemake itself notices a change of the environment.
LIBRARIES = "conda" if IN_CONDA else provenance.versions_hash()

# Snakemake does not see imports, so each rule lists the shared code that it uses among its inputs.
COMMON = [local(RECORDS_BEGUN), *project_files(SCRIPT)]
COMMON += sources("_workflow/job.py", "_common/*.py")
LETTER = COMMON + sources("_letter/aggregators.py", "_letter/core/*.py")
BEYOND = LETTER + sources("_beyond/aggregators.py", "_beyond/core/*.py")
PRACTICE = BEYOND + sources("_practice/aggregators.py", "_practice/learning/*.py")
STYLE = project_files("figures/style.mplstyle")

# The rules whose tables and figures every report shows. Each rule file adds its own.
EXHIBITS = []

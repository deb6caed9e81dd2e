import os
import re
import subprocess

import pytest

from clones import differing


@pytest.mark.slow
@pytest.mark.skipif(
    "PARTIALINFO_TEST_SLURM" not in os.environ, reason="needs Slurm: run under .ci/with-slurm"
)
def test_slurm_runs_the_shards_and_gives_the_local_results(built, finished):
    # The test cluster has no accounting daemon.
    options = ["--slurm-status-command=squeue", "--slurm-no-account"]
    quick = ["--slurm-init-seconds-before-status-checks=3", "--seconds-between-status-checks=2"]
    finished.run("--forcerun=simulate", "--profile=workflow/profiles/slurm", *options, *quick)
    queue = ["squeue", "--states=all", "--noheader", "--format=%T,%m,%l"]
    shards = list(finished.folder.glob("results/shards/*.csv"))
    assert len(shards) > 1
    states = subprocess.check_output(queue, text=True).split()
    assert states == ["COMPLETED,1000M,2:00:00"] * len(shards)  # the profile's memory and time
    assert differing(built.folder, finished.folder) == []


@pytest.mark.slow
def test_the_profiles_memory_applies_and_the_longest_shard_has_time_to_spare(clone):
    pytest.importorskip("snakemake_executor_plugin_slurm")
    options = ["--profile=workflow/profiles/slurm", "--config", "draws=1e12"]
    plan = clone.run("results/shards/0.csv", "--dry-run", "--printshellcmds", *options)
    assert "mem_mb=1000" in plan
    minutes = 1e12 / int(re.search(r"--shards (\d+)", plan)[1]) / 1e8  # at 10⁸ draws a minute
    assert int(re.search(r"runtime=(\d+)", plan)[1]) > 5 * minutes

"""Time the workflow against a one-rule Snakemake run, both on two cores in this environment."""

import statistics
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

SNAKEFILE = Path(__file__).resolve().parents[1] / "Snakefile"
TRIVIAL = 'rule all:\n    output: "done"\n    shell: "touch {output}"\n'
ROUNDS = int(sys.argv[1]) if sys.argv[1:] else 3


def seconds(snakefile: Path, folder: Path, *targets: str) -> float:
    command = [sys.executable, "-m", "snakemake", *targets, "--cores=2"]
    start = time.perf_counter()
    subprocess.run([*command, "-s", snakefile, "-d", folder], check=True, capture_output=True)
    return time.perf_counter() - start


def one_round() -> dict[str, tuple[float, float]]:
    with TemporaryDirectory() as name:
        scratch = Path(name)
        trivial = scratch / "Snakefile"
        trivial.write_text(TRIVIAL)
        cold, idle = (seconds(trivial, scratch / "trivial") for _ in range(2))
        return {
            "cold, letter": (seconds(SNAKEFILE, scratch / "a", "letter"), cold),
            "cold, everything": (seconds(SNAKEFILE, scratch / "b"), cold),
            "nothing to do": (seconds(SNAKEFILE, scratch / "b"), idle),
        }


if __name__ == "__main__":
    rounds = [one_round() for _ in range(ROUNDS)]
    print(f"Medians of {ROUNDS} rounds, and the range of the ratio.")
    for name in rounds[0]:
        ours, trivial = zip(*(each[name] for each in rounds), strict=True)
        ratios = [a / b for a, b in zip(ours, trivial, strict=True)]
        print(
            f"{name:17} {statistics.median(ours):5.1f} s / {statistics.median(trivial):3.1f} s"
            f" = {statistics.median(ratios):4.2f} ({min(ratios):.2f} to {max(ratios):.2f})"
        )

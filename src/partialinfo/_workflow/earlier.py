"""Compare a reference of an earlier format version with today's results.

Columns are matched by name, and rows by their key, so today's tables may have more of either and
in another order. What has since been retired or corrected is listed here, and is not checked.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatch
from pathlib import Path

from partialinfo._workflow.mismatches import KEYS, Row, Rows, read_rows, table_mismatches

FORMAT_VERSION = 6
VERSION_FILE = "results/format_version.txt"  # versions 1 to 3 had no such file


@dataclass(frozen=True)
class Change:
    """Cells that a later release retired or corrected. It covers whole tables by default."""

    reason: str
    tables: str  # patterns for their paths in the reference, with spaces between them
    columns: str = ""  # likewise, patterns for the columns
    rows: Mapping[str, str] = field(default_factory=dict)  # likewise, for the cells of a row's key
    last_version: int = 5  # the last that stored them

    def applies_to(self, row: Row) -> bool:
        """Whether it covers this row."""
        return all(_matches(row.get(name, ""), cells) for name, cells in self.rows.items())

    def describe(self, table: str) -> str:
        """What it leaves unchecked in this table."""
        rows = " and ".join(f"{name} {' or '.join(key.split())}" for name, key in self.rows.items())
        columns = ", ".join(self.columns.split())
        parts = [table, columns and f"column {columns}", rows and f"rows with {rows}"]
        return ", ".join(filter(None, parts))


_LEDGER = "results/claims.csv results/statements.csv results/checks.csv results/evidence.csv"
_RECOUNTED = "the ledger now has one row for each statement, and says what the report says"
_REDRAWN = "figures/crowd.csv figures/dissection.csv figures/real_forecasts.csv figures/surface.csv"
_LEAKED = "version 3 let the backtest on insurgency learn outcomes too soon"
_BACKTEST = {"panel": "forward"}
CHANGES = [
    Change(_RECOUNTED, _LEDGER, "counted statement"),
    Change(_RECOUNTED, _LEDGER, rows={"id": "*-boundary"}),
    Change(_RECOUNTED, "results/claims.csv", "method", {"id": "theorem fixed-overlap"}),
    Change(_RECOUNTED, "results/claims.csv", "verdict worst_error", {"id": "probit-informed"}),
    Change(_RECOUNTED, "report/numbers.tex", rows={"macro": "*Confirmed *Qualified *Refuted"}),
    Change("Theorem 2 is now more general, and has other checks", "results/closed_form_checks.csv"),
    Change("the quadrature changed", "*/general_losses.csv", "excess kept*", {"prior": "general"}),
    Change("they were retired", "results/real_sides.csv results/real_summary.csv"),
    Change("they were retired", "public/sources.csv", "misleading"),
    Change("they were retired", "results/crossing_points.csv", "passes_revealed"),
    Change("they were redrawn", _REDRAWN),
    Change("an interval now ends where a score would be zero", "public/*", "low *_low"),
    Change("backtests were corrected", "public/*", rows=_BACKTEST | {"aggregator": "gau* learn*"}),
    Change(_LEAKED, "public/*", rows=_BACKTEST | {"dataset": "insurgency"}, last_version=3),
    Change(_LEAKED, "public/summary*", rows=_BACKTEST, last_version=3),
]


def earlier_version(reference: Path) -> int | None:
    """The format version of a reference, or None if it is the current one.

    Old files may have been copied over new ones, so any sign of an old version outranks the
    version file.
    """
    ledger, file = reference / "results" / "claims.csv", reference / VERSION_FILE
    claims = read_rows(ledger) if ledger.is_file() else []
    if not any(row.get("id") == "theorem-boundary" for row in claims):
        version = int(file.read_bytes()) if file.is_file() else FORMAT_VERSION
        return version if version < FORMAT_VERSION else None
    if "counted" not in claims[0]:
        return 2 if "stricter" in claims[0] else 1
    if (reference / "public").is_dir() or not file.is_file():
        return 3
    return min(int(file.read_bytes()), 5)


def compare_earlier(
    version: int, stored: Mapping[str, Rows], made: Mapping[str, Rows]
) -> tuple[dict[str, list[str]], dict[str, str]]:
    """The lines on which each stored table differs, and the reason for all that is not checked."""
    problems: dict[str, list[str]] = {}
    not_checked: dict[str, str] = {}
    for name, old in stored.items():
        changes = [
            each
            for each in CHANGES
            if version <= each.last_version and _matches(name, each.tables)
            if any(each.applies_to(row) and _columns(each, row) for row in old)
        ]
        not_checked |= {each.describe(name): each.reason for each in changes}
        if any(not each.columns and not each.rows for each in changes):
            continue
        if name in made:
            problems[name] = table_mismatches(name, old, as_released(old, made[name], changes))
        else:
            problems[name] = [f"{name}: the rebuild did not make it"]
    return problems, not_checked


def as_released(old: Rows, new: Rows, changes: list[Change]) -> Rows:
    """Today's table with the rows and columns of the old one. A changed cell has its old value."""
    if not old or not new:
        return new
    key = [name for name in old[0] if name in KEYS and name in new[0]]
    by_key = defaultdict(list)
    for row in reversed(new):
        by_key[tuple(map(row.get, key))].append(row)
    released, surplus = [], {}
    for row in old:
        waiting = by_key[its_key := tuple(map(row.get, key))]
        kept = {n: row[n] for each in changes if each.applies_to(row) for n in _columns(each, row)}
        if kept == row:
            released.append(row)
        elif waiting:
            today = waiting.pop() | kept
            released.append({name: today[name] for name in row if name in today})
            surplus[its_key] = waiting
    extra = (row for rows in surplus.values() for row in reversed(rows))
    return released + [{name: row[name] for name in old[0] if name in row} for row in extra]


def _columns(change: Change, row: Row) -> list[str]:
    return [name for name in row if _matches(name, change.columns or "*")]


def _matches(text: str, patterns: str) -> bool:
    return any(fnmatch(text, pattern) for pattern in patterns.split())

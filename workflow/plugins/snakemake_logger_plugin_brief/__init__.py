"""A logger for Snakemake that prints one line for each step. The full log still goes to its file.

It changes nothing for a query such as `--summary`, or for a run with `--dry-run`, `--verbose`,
`--quiet` or `--printshellcmds`.
"""

import sys
from logging import ERROR, WARNING, Handler, LogRecord
from pathlib import Path

from snakemake_interface_logger_plugins.base import LogHandlerBase
from snakemake_interface_logger_plugins.common import LogEvent

_SHOWN_NOTICES = ("Nothing to be done", "Terminating", "Will exit")


class LogHandler(LogHandlerBase):
    writes_to_file = has_filter = has_formatter = needs_rulegraph = False

    def __post_init__(self) -> None:
        if not hasattr(self, "filters"):  # the first releases of Snakemake 9 leave this to us
            Handler.__init__(self)
        self.running = False
        self.steps: dict[str, str] = {}  # each rule that will run, and what it is for
        self.started: set[str] = set()
        self.printed: set[str] = set()
        self.errors: list[str] = []
        self.explained = False  # whether a job has given its own cause, or the user stopped it

    @property
    def writes_to_stream(self) -> bool:
        """Whether this logger prints. If it does not, Snakemake's default logger does."""
        options = ["dryrun", "verbose", "quiet", "printshellcmds", "debug_dag", "show_failed_logs"]
        return not any(getattr(self.common_settings, option) for option in options)

    def emit(self, record: LogRecord) -> None:
        if self.writes_to_stream and (line := self._line(record)):
            print(line, file=sys.stderr, flush=True)

    def _line(self, record: LogRecord) -> str | None:
        fields, text = vars(record), self.format(record)
        self.running |= fields.get("event") == LogEvent.WORKFLOW_STARTED
        self.steps = fields.get("steps", self.steps)
        if not self.running:
            return None if text.startswith("Assuming unrestricted") else text
        if fields.get("event") == LogEvent.JOB_INFO:
            return self._step(fields["rule_name"])
        if fields.get("event") == LogEvent.JOB_ERROR:
            logs = filter(Path.is_file, map(Path, fields["log"]))
            self.explained |= any(log.read_bytes().startswith(b"error: ") for log in logs)
        self.explained |= text.startswith("Terminating")
        if record.levelno >= ERROR and self.steps:
            self.errors.append(text)
            return None
        if text in self.printed or not (
            record.levelno >= WARNING or text.startswith(_SHOWN_NOTICES)
        ):
            return None
        self.printed.add(text)  # a cluster's executor repeats its warnings for each shard
        return text

    def _step(self, rule: str) -> str | None:
        if rule in self.started or rule not in self.steps:
            return None
        self.started.add(rule)
        width = max(map(len, self.steps))
        return f"{len(self.started):2}/{len(self.steps)}  {rule:{width}}  {self.steps[rule]}"

    def close(self) -> None:
        if self.errors and not self.explained:
            print(self.errors[0].strip(), file=sys.stderr)
        self.errors.clear()
        super().close()

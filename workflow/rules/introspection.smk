# Questions about the current run, for which Snakemake has no documented interface.
# They are kept together, so that a change in Snakemake's internals touches only this file.

from snakemake.settings.types import DeploymentMethod

IN_CONDA = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
IS_QUIET = bool(workflow.output_settings.quiet)
IS_MAIN_PROCESS = workflow.is_main_process  # false in a job on a cluster
IS_IMPORTED = Path(workflow.basedir).resolve() not in (ROOT, ROOT / "workflow")  # as a module
# A module's hooks never run. Snakemake takes any unique prefix of an option.
HOOKLESS_OPTIONS = ("--no-h", "--delete-a")  # --no-hooks and --delete-all-output
SKIPS_HOOKS = IS_IMPORTED or any(word.startswith(HOOKLESS_OPTIONS) for word in sys.argv)
CHANGED_DIRECTORY = bool(workflow.overwrite_workdir)  # by `--directory`
COMMAND_LINE_KEYS = workflow.config_settings.config.keys()  # those after `--config`


def all_rules():
    """In the order of their definition."""
    return workflow.rules


def target_rules():
    """The rules that the user asked for. They are known only once the Snakefile has been read."""
    return workflow.dag.targetrules


def all_jobs():
    """The jobs that the targets depend on, whether up to date or not."""
    return list(workflow.dag.jobs)


def pending_jobs():
    """The jobs that must run, and have not yet succeeded."""
    return list(workflow.dag.needrun_jobs())


def is_forced(job):
    """Whether the user asked for this job with `--force`, `--forceall` or `--forcerun`."""
    return workflow.dag.reason(job).forced


def add_param(defined, **param):
    """Add to the params of a rule that is already defined."""
    defined.set_params(**param)


def forget_metadata(file):
    """What `snakemake --cleanup-metadata FILE` does."""
    workflow.persistence.cleanup_metadata(file)

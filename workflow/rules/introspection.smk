# Questions about the current run, for which Snakemake has no documented interface.
# They are kept together, so that a change in Snakemake's internals touches only this file.

from snakemake.settings.types import DeploymentMethod

IN_CONDA = DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method
IS_QUIET = bool(workflow.output_settings.quiet)
IS_MAIN_PROCESS = workflow.is_main_process  # false in a job on a cluster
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


def forget_metadata(file):
    """What `snakemake --cleanup-metadata FILE` does."""
    workflow.persistence.cleanup_metadata(file)

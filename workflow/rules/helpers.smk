# Functions that the rules use.


def checked_config(config):
    """The project's settings, overridden by the output folder's and then by `config`."""
    # If another workflow imports this one, the config file in the output folder belongs to it.
    folders = [ROOT] if IS_IMPORTED else [ROOT, Path.cwd()]
    typed = COMMAND_LINE_KEYS & config.keys()
    given = settings.load(*folders) | config | settings.verbatim(typed, sys.argv)
    if not IS_MAIN_PROCESS:  # a shard on a cluster, which reads no data
        return settings.check({key: given[key] for key in given if not key.startswith("data")})
    typed_in = os.environ.get("PWD") if CHANGED_DIRECTORY else None
    checked = settings.check(given)
    return checked | settings.locate(checked, typed, typed_in)


def project_files(*patterns, under=ROOT):
    """Files of the project, as inputs. `local` stops Snakemake from adding a module's prefix."""
    found = [file for pattern in patterns for file in sorted(under.glob(pattern))]
    return [local(launch.short_path(file)) for file in found if not file.name.startswith(".")]


def sources(*patterns):
    """Files of the package."""
    return project_files(*patterns, under=PACKAGE)


def source(name):
    """One file of the package."""
    return local(launch.short_path(PACKAGE / name))


def figure(name):
    """A figure in three formats, and a table of what it draws. `snakemake --report` gets the PNG."""
    caption, labels = "../report/figure.rst", {"figure": name}
    png = report(f"figures/{name}.png", caption=caption, category="Figures", labels=labels)
    return [f"figures/{name}.pdf", f"figures/{name}.svg", png, f"figures/{name}.csv"]


def slots(*names):
    """Figures for the letter's own source, each with a table of what it draws."""
    return [f"figures/letter/{name}.{suffix}" for name in names for suffix in ("pdf", "csv")]


def outputs_of(some_rules):
    """All the files that these rules or jobs make."""
    return [file for each in some_rules for file in each.output]


def reading_options(wildcards):
    """The `data_` keys that are set, as the reader's options."""
    given = {name: config[f"data_{name}"] for name in OPTIONS}
    return json.dumps({name: value for name, value in given.items() if value is not None})


def public_files():
    """The files that the public study reads in `data_dir`."""
    folders = settings.paths(config, "data_dir")
    return [Path(folder, name) for folder in folders for name in catalogue.CHECKSUMS]


def wants_public_data():
    """Whether a target includes the public study. Call it only from an input or param function."""
    inputs = [file for target in target_rules() for file in target.input]
    return rules.study_public.output.about[0] in inputs


def study_tables(wildcards):
    """The tables of each study that this run asks for."""
    public = rules.study_public.output.tables if wants_public_data() else []
    own = rules.study_own.output if config["data"] else []
    return [*public, *own]


def source_tables(wildcards):
    """The titles, licences and summary of the public sets, if this run studies them."""
    return rules.study_public.output.about if wants_public_data() else []


def study_results(wildcards):
    """What the report shows of the studies. By default that is nothing."""
    if not study_tables(wildcards):
        return []
    return [*outputs_of(STUDY_EXHIBITS), *source_tables(wildcards)]


def makers(files, folder):
    """The code behind these tables and figures, by their paths in a clone, for the captions."""
    shown = {file for file in files if file.endswith((".csv", ".svg"))}
    code = {
        str(Path(file).relative_to(folder)): [
            f"src/{module.relative_to(PACKAGE.parent)}" for module in code_of(each)
        ]
        for each in [*EXHIBITS, *STUDY_EXHIBITS, rules.study_own, rules.study_public]
        for file in each.output
        if file in shown
    }
    return json.dumps(code)


def downstream(jobs):
    """The outputs of these jobs, and all that is made from them."""
    files = {file for job in jobs for file in job.output}
    # One pass is enough, since each rule is defined after those that make its inputs.
    for each in all_rules():
        inputs = flatten([file(None) if callable(file) else file for file in each.input])
        if files.intersection(inputs):
            files.update(each.output)
    return files


def everything(wildcards):
    """Every output, since Snakemake remakes a missing file only on request (snakemake#1978)."""
    exhibits = [*outputs_of(EXHIBITS), *rules.audit.input.shards]
    return [*exhibits, *study_results(wildcards), *study_tables(wildcards), *outputs_of(REPORTS)]


def prepare_run(jobs):
    """Stop if these jobs cannot succeed, or would replace a file that the workflow did not make."""
    written, outputs, logs = Written(), outputs_of(jobs), [log for job in jobs for log in job.log]
    with exit_on_error():
        hooks.refuse_conflicts(jobs)
        written.protect(outputs, logs, forced=outputs_of(filter(is_forced, jobs)))
        launch.require_writable({Path(file).parent for file in outputs + logs})
        hooks.mark_outdated(downstream(jobs), written, forget_metadata)
        hooks.remove_failed_logs(jobs)
    hooks.remove_stale_bytecode()
    if not IN_CONDA and (message := libraries.missing_message()):
        logger.warning(f"A job may fail, since {message}")
    steps = {job.name: job.rule.docstring for job in jobs if job.is_shell}
    logger.info("", extra={"steps": steps})  # for the logger in workflow/plugins


def own_rules():
    """The rules that run the package's code, without those of a workflow that imports this one."""
    return [each for each in all_rules() if any(PACKAGE in code.parents for code in code_of(each))]


def code_of(job):
    """The files of the package that a job or a rule runs."""
    files = flatten([job.input.get("code", [])])
    return [Path(file).absolute() for file in files if not callable(file)]


def track_sources(some_rules):
    """Give each rule hashes of its source files and the libraries, so that a change reruns it.

    Snakemake looks at the content of an input only if its date is newer than the output's.
    """
    made = set(outputs_of(some_rules))
    for each in some_rules:
        files = [file for file in each.input if not callable(file) and file not in made]
        add_param(each, libraries=LIBRARIES, sources=lambda _, files=files: content_hash(files))


@contextmanager
def exit_on_error():
    """Exit with just the message of an expected error, where Snakemake would add a traceback."""
    try:
        yield
    except (PartialInfoError, OSError) as error:
        sys.exit(f"error: {error}")

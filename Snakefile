include: "workflow/Snakefile"


rule default:
    """The same as `all`, which as a rule of an included file cannot be the default target."""
    input:
        everything=everything,

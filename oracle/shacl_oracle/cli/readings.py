import click

from shacl_oracle.cli import options
from shacl_oracle.formats.output.readings import (
    show_definitions,
    show_files,
    show_readings,
    show_source,
)
from shacl_oracle.formats.output.tables import table


@click.command("readings")
@click.option("--defect", metavar="NAME", help="Instead, demonstrate a formula that cannot be run.")
@click.option("--definitions", is_flag=True, help="Instead, list what a reading file can replace.")
@click.option(
    "--source",
    "sources",
    multiple=True,
    metavar="NAME",
    help="Instead, print this definition, to start a reading file from. Can be repeated.",
)
@options.reading
@options.format
def command(defect: str | None, definitions: bool, sources: tuple[str, ...], format: str) -> None:
    """List the points, their readings and the profiles.

    With --reading, check a reading file of your own and say what it replaces.

    \b
    Examples:
      shacl-oracle readings --format markdown
      shacl-oracle readings --source negshapes > mine.py
      shacl-oracle readings --defect allowed-range
    """
    files = options.reading_files()
    if sum(map(bool, (defect is not None, definitions, sources, files))) > 1:
        raise click.UsageError("give only one of --defect, --definitions, --source and --reading")
    if defect is not None:
        _demonstrate(defect, format)
    elif sources:
        click.echo("\n\n".join(map(show_source, dict.fromkeys(sources))), nl=False)
    elif definitions:
        click.echo(show_definitions(format), nl=False)
        options.summarise("--source NAME prints one, ready to copy into a reading file.", format)
    elif files:
        click.echo(show_files(files, format), nl=False)
    else:
        click.echo(show_readings(format), nl=False)
        if format == "table":
            options.summarise("--definitions lists what a reading of your own can replace.", format)


def _demonstrate(defect: str, format: str) -> None:
    from shacl_oracle.studies.reports.issues.defects import demonstrate

    shown = demonstrate(defect)
    click.echo(table(shown.headers, shown.rows, format), nl=False)
    options.summarise(shown.setting, format)

import click

from shacl_oracle.cli import options
from shacl_oracle.output.readings import show_readings


@click.command("readings")
@options.format
def command(format: str) -> None:
    """List the points, their readings and the profiles.

    \b
    Example:
      shacl-oracle readings --format markdown
    """
    click.echo(show_readings(format), nl=False)

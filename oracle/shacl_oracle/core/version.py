"""The version of the package, which reports cite and the build reads."""

VERSION = "0.3.0"

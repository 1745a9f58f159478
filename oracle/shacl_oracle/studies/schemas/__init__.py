"""What can be learnt from a schema that comes without data: its test suite and its divergences."""

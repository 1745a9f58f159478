"""Text in, spec values out."""

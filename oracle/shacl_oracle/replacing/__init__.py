"""Runs the transcription with some definitions replaced by those in a user's reading files."""

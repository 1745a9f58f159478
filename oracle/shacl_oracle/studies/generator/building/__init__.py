"""Builds graphs for a given schema. It only proposes them: every verdict comes from an engine."""

"""Plots, and reports as HTML, Markdown, JSON and JUnit XML."""

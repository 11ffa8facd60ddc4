"""Least squares by Gram-Schmidt projection."""

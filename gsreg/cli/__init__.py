"""The gsreg command."""

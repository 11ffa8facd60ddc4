"""Drawing and widget wiring, one module for each lesson. No algorithm of the course hides here."""

"""The dashboard: a widget-free store, and the views that follow it."""

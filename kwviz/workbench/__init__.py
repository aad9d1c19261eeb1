"""One visitor's work, behind any host. It imports neither Panel nor threads; see `protocol` and `tasks`."""

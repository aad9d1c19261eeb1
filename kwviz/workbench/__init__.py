"""The Python side of one visitor's page: it answers the page's requests and describes what to show.

Start at `workbench.py`. This package knows nothing of Panel, threads or processes, so that both the server
(`kwviz.ui`) and the static site (`kwviz.site`) can host it.
"""

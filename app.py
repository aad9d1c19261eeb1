"""The dashboard, for `panel serve app.py`."""

import kwviz

kwviz.dashboard().servable(title="kwviz")

"""`python -m kwviz` is the `kwviz` command."""

import sys

from kwviz.cli import main

sys.exit(main())

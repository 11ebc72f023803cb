"""`python -m tsos_app.cli`, for where the `tsos` script is not on the PATH."""

import sys

from tsos_app.cli import main

sys.exit(main())

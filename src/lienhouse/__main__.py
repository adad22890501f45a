import sys

from lienhouse.cli import main

sys.exit(main())

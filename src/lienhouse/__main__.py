import sys

from lienhouse.commands.cli import main

sys.exit(main())

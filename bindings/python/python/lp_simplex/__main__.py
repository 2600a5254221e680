"""The command `simplex`, which is the same program that Cargo installs."""

import signal
import sys

from . import _core


def main() -> int:
    """Run the command on this process's arguments, and give its exit code."""
    # The command handles Ctrl-C itself.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command(["simplex", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())

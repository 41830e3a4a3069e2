"""`python -m xl_pelton`, for when the command is not on the PATH."""

from xl_pelton.cli import main

main()

import sys

collect_ignore = [] if sys.platform == "linux" else ["test_commands.py", "test_served.py"]

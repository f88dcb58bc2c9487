# SPDX-License-Identifier: GPL-2.0-or-later
"""A folder for a test's own files."""
import tempfile
from pathlib import Path


def scratch_folder(test):
    """A new, empty one, which is removed when the test ends."""
    folder = tempfile.TemporaryDirectory(prefix="cellkey-test-")
    test.addCleanup(folder.cleanup)
    return Path(folder.name)

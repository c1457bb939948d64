"""Builds the library with the Makefile, and puts it in the wheel."""

import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleLibrary(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise RuntimeError("simrng bundles a compiled library, so it cannot be installed with -e")
        if not shutil.which("make"):
            raise RuntimeError("building simrng needs make, Rust and a C compiler, but make is not on PATH")
        self._folder = tempfile.TemporaryDirectory()
        library = Path(self._folder.name, "libsimrng_python.so")
        subprocess.run(["make", f"PYTHON_LIBRARY={library}", str(library)], cwd=self.root, check=True)
        notices = Path(self._folder.name, "THIRD-PARTY")
        notices.write_bytes(subprocess.check_output(["sh", "packaging/notices", "simrng"], cwd=self.root))
        for path in (library, notices):
            build_data["force_include"][str(path)] = f"simrng/{path.name}"

        # The library is loaded by ctypes, so it is tied to the platform but not to a Python version.
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{platform}")

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._folder.cleanup()

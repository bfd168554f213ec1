"""Puts the self-contained tool into the wheel. That needs the .NET SDK and npm."""

import platform
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# The oldest macOS that .NET 10 runs on.
MACOS = "macosx_14_0"


class ToolHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.folder = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        if not (dotnet := shutil.which("dotnet")) or not shutil.which("npm"):
            raise RuntimeError("building approxcount from its source needs the .NET 10 SDK and npm on the path. A wheel needs neither")
        project = Path(self.root) / "Host" / "Cli"
        options = ["--use-current-runtime", "--self-contained", "--disable-build-servers", "-p:DebugType=none"]
        subprocess.run([dotnet, "publish", project, "--output", self.folder.name, *options], check=True)

        system = f"{MACOS}_{platform.machine()}" if platform.system() == "Darwin" else sysconfig.get_platform().replace("-", "_")
        build_data.update(pure_python=False, tag=f"py3-none-{system}")
        build_data["force_include"][self.folder.name] = "approxcount/tool"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.folder.cleanup()

"""The Windows build under wine, in a prefix of its own."""
import os
import subprocess

from machines import FOLDER, Machine

# Wine 8 cannot load the runtime's precompiled code. It also has no need here to look for its browser, or to make menu entries.
SETTINGS = {"DOTNET_ReadyToRun": "0", "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mshtml=;winemenubuilder.exe=", "LC_ALL": "C.UTF-8"}


class Wine(Machine):
    """Runs each line from a batch file of cmd.exe, which is stricter than its prompt."""

    PROGRAMS = "Program Files/Marqué"

    def __init__(self, prefix):
        self.drive = prefix / "drive_c"
        self.environment = {key: value for key, value in os.environ.items() if not key.startswith(("DOTNET_ROOT", "DISPLAY"))}
        self.environment |= SETTINGS | {"WINEPREFIX": str(prefix)}
        self.folder = self.drive / "users" / FOLDER
        prefix.mkdir()

    def __enter__(self):
        # The server and its services stay up between commands, and must not hold the pipes of any.
        quiet = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "check": True}
        subprocess.run(["wineboot", "--init"], env=self.environment | {"WINEDLLOVERRIDES": SETTINGS["WINEDLLOVERRIDES"] + ";mscoree="}, **quiet)

        # The HTTP service, which the workbench needs, starts only with the second boot.
        subprocess.run(["wineserver", "--wait"], env=self.environment, **quiet)
        subprocess.run(["wineserver", "--persistent"], env=self.environment, **quiet)
        subprocess.run(["wineboot"], env=self.environment, **quiet)
        return self

    def __exit__(self, *_):
        subprocess.run(["wineserver", "--kill"], env=self.environment)
        subprocess.run(["wineserver", "--wait"], env=self.environment)

    def windows_path(self, path):
        return "C:\\" + str(path.relative_to(self.drive)).replace("/", "\\")

    def add_to_path(self, folder):
        self.environment["WINEPATH"] = ";".join([self.windows_path(folder), *filter(None, [self.environment.get("WINEPATH")])])

    def shell(self, line):
        (self.drive / "line.bat").write_bytes(f"@echo off\r\n{line}\r\nexit %errorlevel%\r\n".encode("cp437"))
        return ["wine", "cmd", "/c", "C:\\line.bat"]

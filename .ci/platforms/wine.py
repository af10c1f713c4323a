"""The Windows build under wine, in a prefix of its own."""
import os
import subprocess
import tempfile
import time

from machines import FOLDER, TIMEOUT, Machine, Run

SETTINGS = {
    # Wine 8 cannot run the runtime's precompiled code.
    "DOTNET_ReadyToRun": "0",
    # It must not look for its browser, make menu entries, or wait in its debugger after a crash.
    "WINEDLLOVERRIDES": "mshtml=;winemenubuilder.exe=;winedbg.exe=",
    "WINEDEBUG": "-all",
    "LC_ALL": "C.UTF-8",
}

# Now and then wine refuses to suspend a thread for the garbage collector, and the runtime gives up.
WINE_FAULT = "SuspendThread failed"


class WineFault(Exception):
    pass


def contents(file):
    return os.pread(file.fileno(), os.fstat(file.fileno()).st_size, 0)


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

    def start(self, command):
        try:
            return self.attempt(command)
        except WineFault:
            print(f"Wine has failed ({WINE_FAULT}), so the command is repeated.", flush=True)
            return self.attempt(command)

    def attempt(self, command):
        """The output goes to files, so that it can be watched: after that fault a process hangs."""
        with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as error:
            process = subprocess.Popen(command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, stdout=out, stderr=error)
            deadline = time.monotonic() + TIMEOUT
            while True:
                status = process.poll()
                said = contents(error)
                if WINE_FAULT.encode() in said or time.monotonic() > deadline:
                    process.kill()
                    raise WineFault(said[:500]) if WINE_FAULT.encode() in said else TimeoutError(command)
                if status is not None:
                    return Run.of(status, contents(out), said)
                time.sleep(0.02)

    def shell(self, line):
        (self.drive / "line.bat").write_bytes(f"@echo off\r\n{line}\r\nexit %errorlevel%\r\n".encode("cp437"))
        return ["wine", "cmd", "/c", "C:\\line.bat"]

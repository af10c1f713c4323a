"""Builds of markc, each with a shell and a working folder, and the comparison of what they print and write."""
import collections
import math
import os
import pathlib
import re
import shlex
import shutil
import subprocess

ROOT = pathlib.Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
DEBUG_BUILD = ROOT / "artifacts/bin/Marked.Compat.Cli/debug/markc"
FOLDER = "Zoë Müller/études de terrain"
TIMEOUT = 180

NUMBER = re.compile(r"(-?\d+\.\d+(?:[eE][-+]?\d+)?|-?\d+[eE][-+]\d+)")
PROGRESS = re.compile(r"^(?!note|warning|error)[A-Z][^\n]*: [^\n]*(so far|\d of \d|%)[^\n]*\n", re.MULTILINE)


class Run(collections.namedtuple("Run", "status out error")):
    @staticmethod
    def of(status, out, error):
        """Both streams must be UTF-8. Lines of progress depend on the clock, and are left out."""
        return Run(status, out.decode(), PROGRESS.sub("", error.decode()))


def require(condition, message):
    if not condition:
        raise AssertionError(message)


def check_all(checks):
    """Runs each (name, function), and returns the exit status."""
    failed = 0
    for name, function in checks:
        try:
            function()
            print(f"ok: {name}", flush=True)
        except Exception as error:
            failed += 1
            print(f"FAILED: {name}\n{type(error).__name__}: {error}", flush=True)
    return 1 if failed else 0


def unpack(runtime, given, folder):
    """Unpacks the archive given, or else a quick new one, and returns its folder."""
    build = [ROOT / "scripts/archives", "--quick", runtime]
    archive = given or ROOT / subprocess.run(build, check=True, stdout=subprocess.PIPE, text=True).stdout.split("\n")[-2]
    shutil.unpack_archive(archive, folder)
    return next(folder.iterdir())


class Machine:
    """A build that bash starts as markc, by the words of `command`."""

    def __init__(self, home, command):
        self.folder = home / FOLDER
        shutil.copytree(ROOT / "data", self.folder / "data")
        self.command = shlex.join(map(str, command))
        self.environment = {**os.environ, "HOME": str(home)}

    def shell(self, line):
        return ["bash", "-c", f'markc() {{ {self.command} "$@"; }}; {line}']

    def run(self, line):
        return self.start(self.shell(line))

    def start(self, command):
        done = subprocess.run(command, cwd=self.folder, env=self.environment, stdin=subprocess.DEVNULL, capture_output=True, timeout=TIMEOUT)
        return Run.of(done.returncode, done.stdout, done.stderr)

    def succeed(self, line):
        run = self.run(line)
        require(run.status == 0, f"{line} exits with {run.status}: {run.error}")
        return run


def agree(first, second):
    """Two printed figures may differ by a rounding of the last digit, or by 0.01%: systems differ in the last bits of exp and log."""
    digits, _, exponent = first.lower().partition("e")
    unit = 10.0 ** (int(exponent or 0) - len(digits.partition(".")[2]))
    return math.isclose(float(first), float(second), rel_tol=1e-4, abs_tol=max(1.5 * unit, 1e-6))


def require_alike(expected, found, what):
    """Two texts must be the same line for line, but for the slashes of paths, the padding of columns, and what `agree` allows."""
    def parts(line):
        return NUMBER.split(re.sub(r"-{3,}", "---", re.sub(" +", " ", line)).replace("\\\\", "/").replace("\\", "/"))

    expected_lines = expected.split("\n")
    found_lines = found.split("\n")
    for ours, theirs in zip(expected_lines, found_lines):
        first = parts(ours)
        second = parts(theirs)
        is_alike = first[::2] == second[::2] and all(map(agree, first[1::2], second[1::2]))
        require(is_alike, f"{what} has\n  {theirs[:300]!r}\nwhere Linux x64 has\n  {ours[:300]!r}")
    require(len(expected_lines) == len(found_lines), f"{what} has {len(found_lines)} lines, and on Linux x64 {len(expected_lines)}")


class Pair:
    """A build under test, and the Linux x64 one that it must agree with."""

    def __init__(self, reference, tested):
        self.reference = reference
        self.tested = tested

    def copy(self, source, name):
        for machine in (self.reference, self.tested):
            (machine.folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, machine.folder / name)

    def write(self, name, text):
        for machine in (self.reference, self.tested):
            (machine.folder / name).write_text(text, encoding="utf-8")

    def compare(self, line):
        """Runs a line on both, and returns the tested one's output. A backslash in it is a slash for the reference."""
        expected = self.reference.run(line.replace("\\", "/"))
        found = self.tested.run(line)
        require(found.status == expected.status, f"It exits with {found.status}, and on Linux x64 with {expected.status}: {found.error}")
        require_alike(expected.out, found.out, "The output")
        require_alike(expected.error, found.error, "Standard error")
        return found

    def succeed(self, line):
        run = self.compare(line)
        require(run.status == 0, f"{line} exits with {run.status}: {run.error}")
        return run

    def compare_files(self):
        """Each file of the reference must be there too. Data, study files and listings must also read alike."""
        for path in sorted(path for path in self.reference.folder.rglob("*") if path.is_file()):
            name = path.relative_to(self.reference.folder)
            found = (self.tested.folder / name).read_bytes()
            if path.suffix in (".toml", ".csv", ".inp", ".out", ".res", ".xml"):
                require_alike(path.read_bytes().decode("latin-1"), found.decode("latin-1"), name)
            else:
                require(abs(len(found) - path.stat().st_size) <= len(found) / 100, f"{name} is of another size")
        require(not list(self.tested.folder.rglob("*.partial")), "An unfinished file is left.")

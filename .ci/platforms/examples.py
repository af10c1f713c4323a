"""The commands of the README, the help and the manual, read from where they stand and run as they are typed."""
import functools
import json
import re

from machines import ROOT, SHARED, require

PROJECT = SHARED / "projects/BINOMIAL-EXAMPLE"

# These have checks of their own.
OTHER_COMMANDS = ("markc shim", "markc open")


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)\n```", read(page), re.DOTALL)


def readme_commands():
    page = read("README.md")
    first = re.findall(r"^dotnet run --project src/Cli -- (.+)", page, re.MULTILINE)
    return [f"markc {words}" for words in first] + re.findall(r"`(markc \w+ [^`]+)`", page)


def help_commands():
    return re.findall(r"^ +(markc .+)", read("src/Cli/Help/HelpExamples.cs"), re.MULTILINE)


def manual_commands():
    """Those of the guides and the reference that need no data of the reader's."""
    pages = sorted((ROOT / "docs").glob("*/*.md"))
    lines = [line for page in pages for line in re.findall(r"^(?:\$ | {4})?(markc .+)", read(page), re.MULTILINE)]
    return [line for line in lines if "data/" in line or line.startswith("markc simulate --type")]


def run_example(pair, line):
    if "--mcmc" not in line and "probitCJS" not in line:
        run = pair.compare(line)
        require(run.status == 0 or "tme" in line, f"It exits with {run.status}: {run.error}")
        return

    # A chain takes another path after any difference in the last bit, so only its means can be compared.
    expected, found = (json.loads(machine.succeed(f"{line} --format json").out)["models"][0] for machine in (pair.reference, pair.tested))
    for ours, theirs in zip(expected["real"], found["real"], strict=True):
        require(abs(ours["mean"] - theirs["mean"]) <= 0.15 * ours["sd"], f"{theirs} is far from {ours}")


def run_tutorial_step(pair, block):
    line, *shown = block.split("\n")
    run = pair.succeed(line.removeprefix("$ "))
    printed = (run.error + run.out).split("\n")
    missing = [text for text in shown if text != "..." and text not in printed]
    require(not missing, f"It does not print {missing}")


def checks(pair, whole_manual=False):
    """Each example as a (name, function). The tutorial's are also held to the figures that it shows."""
    pair.write("wrens.toml", blocks("docs/tutorial.md", "toml")[0])
    pair.copy(ROOT / "tests/unit/RFiles/Fixtures/marklist.rds", "results.rds")
    has_project = PROJECT.with_suffix(".DBF").exists()
    for ending in (".DBF", ".FPT") if has_project else ():
        pair.copy(PROJECT.with_suffix(ending), "STUDY" + ending)

    for block in blocks("docs/tutorial.md", "console"):
        yield block.split("\n")[0].removeprefix("$ "), functools.partial(run_tutorial_step, pair, block)

    lines = readme_commands() + help_commands() + (manual_commands() if whole_manual else [])
    require(len(lines) > 40, "The examples were not found.")
    for line in dict.fromkeys(line for line in lines if not line.startswith(OTHER_COMMANDS)):
        # The help's examples are each for a fresh folder, and the repository holds no MARK project.
        for machine in (pair.reference, pair.tested):
            for name in ("birds.toml", "dipper.csv", "sim.inp"):
                (machine.folder / name).unlink(missing_ok=True)
        typed = line if has_project else line.replace("STUDY.DBF", "results.rds")
        yield typed, functools.partial(run_example, pair, typed)

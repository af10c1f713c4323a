"""The studies that bench/axes times.

A usual study has two groups, and its model has group and time effects in one parameter. Each axis is made ten times as large
while the others stay, so the same animals are spread over more occasions, groups or states. Most jobs run plain, and then with an
individual covariate that has no effect. Betas are added as more such covariates, and each of the ten models has one of its own.
"""
import json
import random
import string
import subprocess
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Callable

AXES = ["usual", "animals", "occasions", "groups", "states", "betas", "models"]
DATA = "data.json"

Job = Callable[[Path], list[str]]
"""Writes its files in the current folder with the given markc, and returns the arguments to time."""


@dataclass(frozen=True)
class Family:
    type: str
    truth: str
    model: str
    """Its {} takes the covariates."""
    animals: int = 1000
    occasions: int = 10
    """In a robust design, the primary ones."""
    surveys: int = 1
    """The secondary occasions of each primary one."""
    groups: int = 2
    states: int = 0
    has_cohorts: bool = True
    """Whether animals are released on each occasion, and not drawn from one population."""
    takes_covariates: bool = True
    options: str = ""

    def jobs(self, axis: str) -> dict[str, Job]:
        return {variant: job for variant, job in self.variants(axis).items() if self.takes_covariates or variant == "plain"}

    def variants(self, axis: str) -> dict[str, Job]:
        if axis == "betas":
            return {"covariate": self.fit_more_betas}
        if axis == "models":
            return {"covariate": self.fit_ten_models}
        if axis == "states" and not self.states:
            return {}
        study = self if axis == "usual" else replace(self, **{axis: 10 * getattr(self, axis)})
        return {"plain": partial(study.fit, covariates=0), "covariate": partial(study.fit, covariates=1)}

    def fit(self, markc: Path, covariates: int = 0) -> list[str]:
        terms = "".join(f"+w{index}" for index in range(covariates))
        return ["fit", *self.write(markc, covariates), "--model", self.model.format(terms)]

    def fit_more_betas(self, markc: Path) -> list[str]:
        plan = json.loads(run(markc, *self.fit(markc), "--no-fit", "--format", "json"))
        return self.fit(markc, covariates=9 * len(plan["models"][0]["beta_names"]))

    def fit_ten_models(self, markc: Path) -> list[str]:
        return ["fit", *self.write(markc, 10), *(f"--model={self.model.format(f'+w{index}')}" for index in range(10))]

    def write(self, markc: Path, covariates: int = 0) -> list[str]:
        """Writes the data, and returns the arguments that read them."""
        run(markc, "simulate", *self.design(), "--output", DATA, "--force")
        if covariates:
            add_covariates(covariates)
        return [DATA, *self.structure()]

    def structure(self) -> list[str]:
        codes = ",".join((string.ascii_uppercase + "123456789")[:self.states])
        if self.type == "MVMSCJS":
            return ["--type", self.type, "--state", f"area={codes}", *self.options.split()]
        return ["--type", self.type, *(["--states", codes] if self.states else []), *self.options.split()]

    def design(self) -> list[str]:
        cohorts = self.groups * max(1, self.states) * (self.occasions if self.has_cohorts else 1)
        releases = max(1, round(self.animals / cohorts))
        truth = self.truth.format(move=0.3 / max(1, self.states), entry=0.7 / self.occasions, population=4 * releases)
        design = [*self.structure(), "--occasions", str(self.occasions * self.surveys), "--groups", str(self.groups)]
        design += ["--releases", str(releases), *(f"--truth={value}" for value in truth.split())]
        if self.surveys > 1:
            session = ["0"] * (self.surveys - 1)
            design += ["--intervals", ",".join(((session + ["1"]) * self.occasions)[:-1])]
        return design


@dataclass(frozen=True)
class Command:
    title: str
    axis: str
    usual: int
    arguments: Callable[[Path, int], list[str]]

    def job(self, size: int) -> Job:
        return lambda markc: self.arguments(markc, size)


def run(markc: Path, *arguments: str) -> str:
    process = subprocess.run([markc, *arguments], capture_output=True, text=True)
    if process.returncode:
        raise SystemExit(f"markc {' '.join(arguments)} failed:\n{process.stderr}")
    return process.stdout


def add_covariates(count: int) -> None:
    """Gives each animal a record of its own, with standard normal covariates."""
    draw = random.Random(1)
    data = json.loads(Path(DATA).read_text())

    def animal(record: dict) -> dict:
        values = [round(draw.gauss(0, 1), 3) for _ in range(count)]
        return {**record, "count": 1, "covariates": record.get("covariates", []) + values}

    data["covariates"] += [f"w{index}" for index in range(count)]
    data["records"] = [animal(record) for record in data["records"] for _ in range(record["count"])]
    Path(DATA).write_text(json.dumps(data))


closed = partial(Family, animals=300, occasions=6, has_cohorts=False)
population = partial(Family, has_cohorts=False)
robust = partial(Family, occasions=5, surveys=4)
sites = partial(Family, animals=200, occasions=5, has_cohorts=False)
EMIGRATION = "GammaDoublePrime=0.2 GammaPrime=0.4"
MOVES = "S=0.8 p=0.5 Psi={move}"
LIVE = Family("Live", "Phi=0.8 p=0.5", "Phi(~group+time{}) p(~1)")
STATES = Family("Multistrata", MOVES, "S(~group+time{}) p(~stratum) Psi(~1)", states=3)
FAMILIES = [
    LIVE,
    Family("CJSMixture", "pi=0.4 Phi=0.8 p=0.5", "Phi(~group+time{}) p(~mixture) pi(~1)"),
    Family("CJSRandom", "Phi=0.8 p=0.5 sigmaphi=0.7 sigmap=0.7", "Phi(~group+time{}) p(~1) sigmaphi(~1) sigmap(~1)"),
    Family("Dead", "S=0.6 r=0.2", "S(~group+time{}) r(~1)", animals=5000),
    Family("Both", "S=0.8 p=0.5 r=0.3 F=0.9", "S(~group+time{}) p(~1) r(~1) F(~1)"),
    Family("Barker", "S=0.8 p=0.5 r=0.3 R=0.2 RPrime=0.1 F=0.9 FPrime=0.3", "S(~group+time{})"),
    Family("Known", "S=0.9", "S(~group+time{})", animals=300),
    Family("Nest", "S=0.95", "S(~group+Time{})", animals=300, occasions=60),
    closed("Closed", "p=0.3", "p(~group+time{})", takes_covariates=False),
    closed("Huggins", "p=0.3", "p(~group+time{})"),
    closed("HugHet", "pi=0.4 p=0.3", "p(~group+mixture{}) pi(~1)"),
    closed("HugginsRE", "p=0.3 sigmap=0.7", "p(~group+time{}) sigmap(~1)"),
    population("POPAN", "Phi=0.8 p=0.5 pent={entry}", "Phi(~group+time{}) p(~1) pent(~1) N(~group)"),
    population("PradRec", "Phi=0.8 p=0.5 f=0.2", "Phi(~group+time{}) p(~1) f(~1)"),
    population("LinkBarker", "Phi=0.8 p=0.5 f=0.2", "Phi(~group+time{}) p(~1) f(~1)"),
    robust("Robust", f"S=0.8 p=0.3 {EMIGRATION}", "S(~group+time{}) p(~session)"),
    robust("RDHHet", f"S=0.8 p=0.3 pi=0.4 {EMIGRATION}", "S(~group+time{}) p(~mixture) pi(~1)"),
    STATES,
    population("MSJollySeber", MOVES + " pent={entry} pi={move}", "S(~group+time{}) Psi(~1) pent(~1) pi(~1)", states=3),
    robust("HCRDMS", MOVES, "S(~group+time{}) p(~stratum) Psi(~1)", states=3),
    robust("ORDMS", MOVES + " pent=0.2 Phi=0.7", "S(~group+time{}) p(~stratum) Psi(~1) pent(~1) Phi(~1)", states=3),
    Family("MVMSCJS", "Phi=0.8 p=0.5 Psi={move} delta=0.2", "Phi(~group+time{}) p(~area)", states=2, options="--state tag=+>-,u"),
    sites("Occupancy", "Psi=0.6 p=0.4", "Psi(~group{}) p(~time)"),
    sites("RDOccupEG", "Psi=0.6 p=0.4 Epsilon=0.2 Gamma=0.3", "Epsilon(~group+time{}) Psi(~1) Gamma(~1) p(~session)", surveys=4),
    sites("RDMSOccRepro", "Phi0=0.5 Psi=0.6 R=0.5 p=0.5 Delta=0.7", "Psi(~group+time{})", surveys=4),
    sites("NSpeciesOcc", "f=0.1 p=0.4", "f(~species+group{}) p(~species)", options="--mixtures 3"),
    sites("OccupRPoisson", "Lambda=4 r=0.4", "Lambda(~group{}) r(~1)"),
    closed("LogitNormalMR", "p=0.3 sigma=0.7 N={population}", "p(~group+time{}) sigma(~1) N(~group)", animals=100),
    Family("PoissonMR", f"alpha=2 sigma=0.5 U=100 Phi=0.8 {EMIGRATION}", "alpha(~group+time{}) U(~group)", animals=100, occasions=4),
    closed("Densitypc", "p=0.3 ptilde=0.7", "p(~group+time{}) ptilde(~1)"),
]


def gof(family: Family, axis: str) -> Callable[[Path, int], list[str]]:
    return lambda markc, size: ["gof", *replace(family, **{axis: size}).write(markc)]


def fit_with(*options: str) -> Callable[[Path, int], list[str]]:
    """The usual live study over a number of occasions."""
    return lambda markc, occasions: [*replace(LIVE, occasions=occasions).fit(markc), *options]


def model_set(count: int) -> list[str]:
    return [f"Phi(~group+time+w{index}) p(~1)" for index in range(count)]


def compare_with(*options: str) -> Callable[[Path, int], list[str]]:
    return lambda markc, count: ["fit", *LIVE.write(markc, count), *(f"--model={model}" for model in model_set(count)), *options]


def verify(markc: Path, count: int) -> list[str]:
    fitted = json.loads(run(markc, *compare_with("--format", "json")(markc, count)))
    models = [f'[[model]]\nname = "{model["name"]}"\nexpected = {{ m2ll = {model["m2ll"]:.4f} }}\n' for model in fitted["models"]]
    Path("study.toml").write_text(f'version = 1\n[data]\nfile = "{DATA}"\ntype = "Live"\n' + "".join(models))
    return ["verify", "study.toml"]


COMMANDS = {
    "gof": Command("`gof`", "occasions", 10, gof(LIVE, "occasions")),
    "gof-states": Command("`gof`, multistate", "states", 3, gof(replace(STATES, animals=3000), "states")),
    "bootstrap": Command("`gof --bootstrap`", "data sets", 100, lambda markc, size: ["gof", *LIVE.write(markc), f"--bootstrap={size}"]),
    "simulate": Command("`simulate`", "data sets", 100,
                        lambda _, size: ["simulate", *LIVE.design(), "--model", LIVE.model.format(""), f"--replicates={size}"]),
    "verify": Command("`verify`", "models", 10, verify),
    "profile": Command("`fit --profile`", "occasions", 10, fit_with("--profile")),
    "mcmc": Command("`fit --mcmc`", "occasions", 10, fit_with("--mcmc", "--chains=2", "--burnin=500", "--iterations=1000")),
    "average": Command("`fit --average`", "models", 10, compare_with("--average")),
    "report": Command("`fit --report`", "models", 10, compare_with("--report", "report.html")),
    "report-occasions": Command("`fit --report`", "occasions", 10, fit_with("--report", "report.html")),
}

"""Drives the Windows build's workbench over HTTP, as its page does."""
import json
import os
import subprocess
import time
import urllib.error
import urllib.parse
import urllib.request

from machines import ROOT, TIMEOUT, require

REPLY_SECONDS = 20
ATTEMPTS = 3


class Page:
    def __init__(self, address):
        require(address.startswith("http://127.0.0.1:"), f"It says: {address}")
        self.origin, self.token = address.split("/?token=")
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def fetch(self, route, body=None, **query):
        address = f"{self.origin}{route}?{urllib.parse.urlencode({'token': self.token, **query})}"
        try:
            with self.opener.open(address, body, REPLY_SECONDS) as reply:
                return reply.status, reply.read().decode()
        except urllib.error.HTTPError as refusal:
            return refusal.code, refusal.read().decode()

    def get(self, route, body=None, **query):
        status, text = self.fetch(route, body, **query)
        require(status < 300, f"{route} gives {status}: {text}")
        return text

    def state(self):
        return json.loads(self.get("/api/state"))

    def command(self, name, /, **form):
        return json.loads(self.get(f"/api/{name}", json.dumps({"revision": self.state()["revision"], **form}).encode()))

    def until(self, is_done):
        deadline = time.monotonic() + TIMEOUT
        while not is_done(state := self.state()):
            require(time.monotonic() < deadline, f"The work has not ended: {state}")
            time.sleep(0.2)
        return state

    def fitted(self):
        state = self.until(lambda state: all(model["state"] not in ("waiting", "fitting") for model in state["study"]["models"]))
        return state["study"]["models"]


def fit_and_save(page, folder):
    require("markc workbench" in page.get("/") and "import" in page.get("/main.js"), "The page is not served.")
    require(page.fetch("/api/state", token="wrong")[0] == 403, "A wrong token is admitted.")
    page.get("/api/upload", (ROOT / "data/dipper.inp").read_bytes(), name="cincle plongé.inp")
    require("cincle plongé.inp" in [entry["name"] for entry in json.loads(page.get("/api/files"))], "The upload is not listed.")
    page.command("open", path="cincle plongé.inp")
    page.command("start")
    formulas = [{"name": "Phi", "formula": "~flood"}, {"name": "p", "formula": "~1"}]
    page.command("add-formula", name="Crue d'été", parameters=formulas, variables="flood = time in 2:3")

    # Lebreton et al. (1992) give 660.10 for the flood model.
    [model] = page.fitted()
    require(abs(model["m2ll"] - 660.10) < 0.005, f"The flood model gives {model}")
    study = folder / "cincle plongé.toml"
    saved = study.read_bytes()
    require("Crue d'été" in saved.decode() and b"\r" not in saved, f"The study file holds {saved}")
    require("<svg" in page.get("/api/export", what="report"), "The report has no plot.")
    page.command("chat", value="1.5")
    require(study.read_bytes() != saved, "c-hat is not saved.")
    page.command("undo")
    require(study.read_bytes() == saved, "The change is not undone.")

    study.write_bytes(saved.replace(b"Crue", b"Flood").replace(b"\n", b"\r\n"))
    require(page.fitted()[0]["id"] == "Flood d'été", "An edit in Notepad is not followed.")


def migrate_and_verify(page, folder):
    (folder / "modèles R").mkdir()
    (folder / "modèles R/été.rds").write_bytes((ROOT / "tests/unit/RFiles/Fixtures/marklist.rds").read_bytes())
    [entry] = json.loads(page.get("/api/files", path="modèles R"))
    page.command("open", path=entry["path"])
    require(page.command("migrate")["file"] == "modèles R/été-study/study.toml", "The study is not opened.")
    page.command("verify")
    models = page.until(lambda state: state["verification"].get("isComplete"))["verification"]["models"]
    require({model["verdict"] for model in models} == {"reproduced"}, f"The verdicts are {models}")
    for outside in ("..\\data\\dipper.inp", "C:\\line.bat"):
        status, text = page.fetch("/api/open", json.dumps({"path": outside}).encode())
        require(status == 422 and "outside the folder" in text, f"{outside} gives {status}")


def visit(wine, folder):
    folder.mkdir()
    command = ["wine", "markc.exe", "open", wine.windows_path(folder) + "\\", "--no-browser"]
    server = subprocess.Popen(command, env=wine.environment, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    try:
        page = Page(server.stdout.readline().decode().strip())
        fit_and_save(page, folder)
        migrate_and_verify(page, folder)
    except TimeoutError as error:
        os.set_blocking(server.stdout.fileno(), False)
        raise TimeoutError(f"The server does not answer. It has said: {server.stdout.read(400)}") from error
    finally:
        server.kill()
        server.wait()


def check(wine):
    """Under wine a request sometimes gets no answer. Only that is tried again, in a new folder, and never a wrong answer."""
    for attempt in range(1, ATTEMPTS):
        try:
            return visit(wine, wine.folder / f"atelier d'été {attempt}")
        except TimeoutError as error:
            print(f"{error}\nThe visit is repeated.", flush=True)
    return visit(wine, wine.folder / "atelier d'été")

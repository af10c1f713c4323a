"""Made-up data of every shape that markc reads, for bench/rows. Each function writes one file of a given size."""
import datetime
import gzip
import random
import struct
import zipfile
from pathlib import Path
from typing import Iterable, Iterator

OCCASIONS = 20
DAYS = [str(datetime.date(2010, 1, 1) + datetime.timedelta(day)) for day in range(3650)]
HEADER = ("ch", "id", "sex", "site", "mass", "wing")
SHEET = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def write(path: Path, header: str, lines: Iterable[str]) -> None:
    with path.open("w") as file:
        file.write(header + "\n")
        file.writelines(line + "\n" for line in lines)


def history(draw: random.Random, occasions: int = OCCASIONS) -> str:
    first = draw.randrange(occasions - 1)
    lived = min(occasions - first - 1, 1 + int(draw.expovariate(5 / occasions)))
    return f"{'0' * first}1{draw.getrandbits(lived):0{lived}b}".ljust(occasions, "0")


def animals(count: int) -> Iterator[tuple[str, str, str, str, float, float]]:
    draw = random.Random(1)
    for i in range(count):
        yield history(draw), f"T{i}", "MF"[i % 2], f"S{draw.randrange(5)}", round(draw.gauss(20, 3), 2), round(draw.gauss(0, 1), 4)


def histories(path: Path, count: int) -> None:
    write(path, ",".join(HEADER), (",".join(map(str, animal)) for animal in animals(count)))


def study(path: Path, count: int) -> None:
    histories(path.with_name("study.csv"), count)
    write(path, "version = 1", ["[data]", 'file = "study.csv"', 'type = "Live"'])


def export(path: Path, count: int) -> None:
    write(path, "CJS", map(str, [1, OCCASIONS, 2, "mass", "wing", 0, " ".join("1" * (OCCASIONS - 1)), 1, "All", count, 1, "Made up"]))
    write(path.with_suffix(".inp"), "", (f"{animal[0]} 1 {animal[4]} {animal[5]};" for animal in animals(count)))


def log(path: Path, rows: int) -> None:
    draw = random.Random(1)
    tags = (draw.randrange(rows // 5) for _ in range(rows))
    write(path, "id,year,sex", (f"T{tag},{1990 + draw.randrange(30)},{'MF'[tag % 2]}" for tag in tags))


def dated(path: Path, rows: int) -> None:
    draw = random.Random(1)
    write(path, "id,date,mass", (f"T{draw.randrange(rows // 10)},{draw.choice(DAYS)},{15 + 10 * draw.random():.2f}" for _ in range(rows)))


def ringings(path: Path, rows: int) -> None:
    def lines() -> Iterator[str]:
        for bird in range(rows * 4 // 5):
            year = 1990 + draw.randrange(25)
            yield f"T{bird},{year},ringed"
            if bird % 4 == 0:
                yield f"T{bird},{year + draw.randrange(5)},dead"

    draw = random.Random(1)
    write(path, "id,year,status", lines())


def fates(path: Path, count: int) -> None:
    draw = random.Random(1)
    entries = (draw.randrange(1000) for _ in range(count))
    lines = (f"T{i},{DAYS[day]},{DAYS[day + draw.randrange(700)]},{draw.choice(['dead', 'alive'])}" for i, day in enumerate(entries))
    write(path, "id,entry,exit,fate", lines)


def nests(path: Path, count: int) -> None:
    def line(nest: int) -> str:
        found = 1 + draw.randrange(50)
        active = found + 1 + draw.randrange(25)
        return f"N{nest},{found},{active},{active + 3 * (nest % 2)},{nest % 2},{draw.random():.3f}"

    draw = random.Random(1)
    write(path, "id,FirstFound,LastPresent,LastChecked,Fate,cover", map(line, range(count)))


def checks(path: Path, rows: int) -> None:
    def line(row: int) -> str:
        nest, check = divmod(row, 5)
        return f"N{nest},{DAYS[nest % 50 + 4 * check]},{'failed' if check == 4 and nest % 2 else 'active'}"

    write(path, "id,date,status", map(line, range(rows)))


def covariates(path: Path, count: int) -> None:
    draw = random.Random(1)
    lines = (",".join([history(draw), *(f"{draw.random() - 0.5:.4f}" for _ in range(count))]) for _ in range(1000))
    write(path, ",".join(["ch", *(f"x{i + 1}" for i in range(count))]), lines)


def occasions(path: Path, count: int) -> None:
    draw = random.Random(1)
    lines = (f"T{i},{','.join(history(draw, count))}" for i in range(1000))
    write(path, ",".join(["id", *(f"visit{i + 1}" for i in range(count))]), lines)


def workbook(path: Path, count: int) -> None:
    def row(cells: Iterable[object]) -> bytes:
        spelled = (f'<c t="inlineStr"><is><t>{cell}</t></is></c>' if isinstance(cell, str) else f"<c><v>{cell}</v></c>" for cell in cells)
        return f"<row>{''.join(spelled)}</row>".encode()

    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as book:
        book.writestr("xl/workbook.xml",
                      f'<workbook xmlns="{SHEET}" xmlns:r="{RELATIONS}"><sheets><sheet name="Data" sheetId="1" r:id="a"/></sheets></workbook>')
        book.writestr("xl/_rels/workbook.xml.rels",
                      '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
                      f'<Relationship Id="a" Type="{RELATIONS}/worksheet" Target="worksheets/sheet1.xml"/></Relationships>')
        with book.open("xl/worksheets/sheet1.xml", "w") as sheet:
            sheet.write(f'<worksheet xmlns="{SHEET}"><sheetData>'.encode() + row(HEADER))
            sheet.writelines(map(row, animals(count)))
            sheet.write(b"</sheetData></worksheet>")


def frame(path: Path, count: int) -> None:
    """Version 2 of R's serialisation, as "R Internals" describes it."""
    def whole(*numbers: int) -> bytes:
        return struct.pack(f">{len(numbers)}i", *numbers)

    def text(word: str) -> bytes:
        return whole(0x40009, len(word)) + word.encode()

    def attribute(name: str) -> bytes:
        return whole(0x402, 1) + text(name)

    with gzip.open(path, "wb", compresslevel=1) as file:
        file.write(b"X\n" + whole(2, 0x40300, 0x20300, 0x313, len(HEADER)))
        for column, first in enumerate(next(animals(1))):
            cells = (animal[column] for animal in animals(count))
            is_text = isinstance(first, str)
            file.write(whole(16 if is_text else 14, count))
            file.writelines(text(str(cell)) if is_text else struct.pack(">d", cell) for cell in cells)
        file.write(attribute("names") + whole(16, len(HEADER)) + b"".join(map(text, HEADER)))
        file.write(attribute("class") + whole(16, 1) + text("data.frame"))
        file.write(attribute("row.names") + whole(13, 2, -2 ** 31, -count) + whole(254))

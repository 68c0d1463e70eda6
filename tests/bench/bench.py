#!/usr/bin/env python3
"""Time stp2json against `wc -l`, and against the peers that are installed. README.md has the method."""
import argparse
import json
import os
import pathlib
import shlex
import shutil
import statistics
import subprocess
import tempfile
from collections.abc import Sequence

from loads import PROPERTY, USAGE, Seed, write_folder, write_load, write_long_list, write_pyramids, write_scattered
from measure import cpu_time, ratios, time_and_memory

ROOT = pathlib.Path(__file__).resolve().parents[2]
CORPUS = ROOT.parent / "shared" / "corpus"
PUBLIC = {"geometry": "vendor-parts/dc-012-2_5a-2_0.stp", "assembly": "stepcode/as1-oc-214.stp",
          "product data": "jsdai/d14-1-v1.stp"}
HUGE_RECORDS = "nist/nist_ftc_08_asme1_ap242-e1-tg.stp"
WC = ["wc", "-l"]
IFC_LITE = """
import {readFileSync} from 'node:fs';
import {StepTokenizer} from '@ifc-lite/parser';
let count = 0;
for (const record of new StepTokenizer(readFileSync(process.argv[1])).scanEntitiesFast()) count++;
process.exit(count ? 0 : 1);
"""
OCCT_MEASURE = """
pload MODELING XSDRAW
foreach path {{PATHS}} {
    catch {testreadstep $path shape; vprops shape 1e-7; sprops shape 1e-7; bounding shape -optimal}
    catch {unset shape}
}
"""


class Bench:
    def __init__(self, options: argparse.Namespace, folder: pathlib.Path) -> None:
        self.options, self.folder = options, folder
        self.program = [str(options.program.resolve())]
        self.size = options.megabytes * 10**6
        self.load = folder / "load.stp"
        self.slow_rounds = (options.rounds + 1) // 2

    def show(self, what: str, multiples: Sequence[float], unit: str, memory: float) -> None:
        spread = f"({min(multiples):.2f} to {max(multiples):.2f})" if len(multiples) > 1 else ""
        peak = f"{memory:7.1f} MiB" if memory else ""
        print(f"  {what:<26}{statistics.median(multiples):8.2f} {spread:<20} x {unit:<28}{peak}", flush=True)

    def compare(self, what: str, command: Sequence[str], path: pathlib.Path, base: Sequence[str] = WC,
                base_path: pathlib.Path | None = None, unit: str = "wc -l", rounds: int = 0) -> tuple[float, float]:
        """The released program takes part in any command of ours. Returns the base's time and the command's."""
        commands = {what: command}
        if self.options.released and any(self.program[0] in word for word in command):
            commands["  released"] = [word.replace(self.program[0], str(self.options.released.resolve()))
                                      for word in command]
        seconds, multiples = ratios((base, base_path or path), [(each, path) for each in commands.values()],
                                    rounds or self.options.rounds)
        for (name, each), own in zip(commands.items(), multiples):
            self.show(name, own, f"{unit} ({seconds * 1000:.1f} ms)", time_and_memory(each, path)[1])
        if len(multiples) > 1:
            self.show("  ours", [ours / theirs for ours, theirs in zip(*multiples)], "released", 0)
        return seconds, seconds * statistics.median(multiples[0])

    def peers(self, reading: float, dumping: float) -> None:
        modules = self.options.node_modules
        if shutil.which("node") and (modules / "node_modules" / "@ifc-lite").is_dir():
            node = ["env", "-C", str(modules), "node", "--input-type=module", "-e", IFC_LITE, str(self.load)]
            self.compare("ifc-lite", node, self.load, rounds=3)
        if shutil.which("occt-draw"):
            script = f"pload XSDRAW; xinit STEP; xload {self.load}"
            seconds, memory = time_and_memory(["occt-draw", "-b", "-c", script], self.load)
            self.show("Open CASCADE, one run", [seconds / reading], "wc -l", memory)
            self.show("Open CASCADE, one run", [seconds / dumping], "--entities", memory)

    def run_load(self, seed: Seed) -> None:
        other = self.folder / "other.stp"
        write_load(seed, self.load, self.size)
        reading, _ = self.compare("stp2json", self.program, self.load)
        _, dumping = self.compare("--entities", [*self.program, "--entities"], self.load, rounds=self.slow_rounds)
        self.compare("from a pipe", ["sh", "-c", f"cat | {shlex.join(self.program)}"], self.load,
                     ["sh", "-c", "cat | wc -l"], unit="cat | wc -l")
        write_load(seed, other, self.size, shuffled=True)
        self.compare("shuffled", self.program, other, self.program, self.load, "in order", rounds=self.slow_rounds)
        if self.options.large:
            write_load(seed, other, 10 * self.size)
            self.compare("ten times the size", self.program, other, self.program, self.load, "the above", rounds=5)
            self.compare("ten times the size", self.program, other, rounds=3)
            self.compare("the same from a pipe", ["sh", "-c", f"cat | {shlex.join(self.program)}"], other,
                         ["sh", "-c", "cat | wc -l"], unit="cat | wc -l", rounds=6)
        if not self.options.no_peers:
            self.peers(reading, dumping)

    def run_archive(self) -> None:
        print("a folder of real files")
        paths = sorted(str(path) for path in (CORPUS / "wide").glob("*/*"))
        measuring, nothing = [*self.program, "-gl", *paths], pathlib.Path(os.devnull)
        self.compare("-l", [*self.program, "-l", *paths], nothing, [*WC, *paths], rounds=5 * self.options.rounds)
        self.compare("-l --geometry", measuring, nothing, [*WC, *paths], rounds=self.slow_rounds)
        if shutil.which("occt-draw") and not self.options.no_peers:
            (self.folder / "measure.tcl").write_text(OCCT_MEASURE.replace("PATHS", "} {".join(paths)))
            theirs = ["occt-draw", "-b", "-f", str(self.folder / "measure.tcl")]
            multiples = [cpu_time(theirs) / statistics.median(cpu_time(measuring) for _ in range(5)) for _ in range(3)]
            self.show("Open CASCADE", multiples, "our CPU time", 0)

    def run_measuring(self, seed: Seed) -> None:
        print("--geometry")
        command, other = [*self.program, "-g"], self.folder / "other.stp"
        write_load(seed, self.load, self.size)
        self.compare("the geometry load", command, self.load, rounds=self.slow_rounds)
        if self.options.large:
            write_load(seed, other, 10 * self.size)
            self.compare("ten times the size", command, other, command, self.load, "the above", rounds=1)
            print(f"  from a pipe: {time_and_memory(['sh', '-c', 'cat | ' + shlex.join(command)], other)[1]:.1f} MiB")

    def run_many(self) -> None:
        """Work that is linear takes ten times as long for ten times as many."""
        many, nothing = self.options.megabytes * 1000, pathlib.Path(os.devnull)
        print(f"{many:,} of a thing")
        stems = {self.folder / str(count): count for count in (many // 10, many)}
        for stem, count in stems.items():
            write_folder(stem, count)
            write_pyramids(stem.with_suffix(".stp"), count)
            write_scattered(stem.with_suffix(".old"), count, 1)
            write_scattered(stem.with_suffix(".new"), count, 2)
        for what, options, endings in [("files, -r --parts", ["-r", "--parts"], [""]),
                                       ("members, -r --parts", ["-r", "--parts"], [".zip"]),
                                       ("bodies, --bodies", ["--bodies"], [".stp"]),
                                       ("bodies, -g --diff", ["-g", "--diff"], [".stp", ".stp"]),
                                       ("moved usages, --diff", ["--diff"], [".old", ".new"])]:
            small, large = ([*self.program, "--csv", *options, *(f"{stem}{ending}" for ending in endings)]
                            for stem in stems)
            seconds, (multiples,) = ratios((small, nothing), [(large, nothing)], min(self.options.rounds, 5))
            self.show(what, multiples, f"a tenth ({seconds * 1000:.1f} ms)", time_and_memory(large, nothing)[1])

    def run_extras(self, first: pathlib.Path) -> None:
        print("other loads")
        write_load(Seed(first), self.load, self.size)
        subprocess.run(["gzip", "-f", self.load], check=True)
        self.compare("gzip", self.program, self.load.with_suffix(".stp.gz"), ["igzip", "-dc"], unit="igzip -dc")
        write_load(Seed(first, comments=True), self.load, self.size)
        self.compare("a comment on each record", self.program, self.load)
        if CORPUS.is_dir():
            write_load(Seed(CORPUS / HUGE_RECORDS), self.load, self.size)
            self.compare("huge records", self.program, self.load)
        write_load(Seed(ROOT / "samples" / "assembly.stp"), self.load, 1)
        self.compare(f"a {self.load.stat().st_size // 1000} kB assembly", self.program, self.load, rounds=500)
        write_long_list(self.load, USAGE, 200_000)
        self.compare("200,000 usages", self.program, self.load, rounds=self.slow_rounds)
        self.compare("the same with --csv", [*self.program, "--csv"], self.load, rounds=self.slow_rounds)
        write_long_list(self.load, PROPERTY, 200_000)
        self.compare("200,000 properties", self.program, self.load, rounds=self.slow_rounds)

    def check_past_4_gib(self, path: pathlib.Path) -> None:
        """Every copy must give the definitions of the original, instance numbers aside."""
        def facts(source: pathlib.Path) -> list[str]:
            with subprocess.Popen([*self.program, "-l", source], stdout=subprocess.PIPE) as process:
                rows = map(json.loads, process.stdout or [])
                return [repr([row["complete"], row["title"], row["summary"],
                              [component["placement"] for component in row["components"]]]) for row in rows]
        copies = write_load(Seed(path), self.load, 2**32 + 10**8)
        if facts(self.load) != facts(path) * copies:
            raise SystemExit("the result past 4 GiB is wrong")
        print(f"past 4 GiB: all {copies} copies of {path.name} give the original's result")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=pathlib.Path)
    parser.add_argument("files", nargs="*", type=pathlib.Path, help="files to repeat, in place of the usual ones")
    parser.add_argument("--megabytes", type=int, default=100)
    parser.add_argument("--rounds", type=int, default=15)
    parser.add_argument("--large", action="store_true", help="also run at ten times the size, and past 4 GiB")
    parser.add_argument("--released", type=pathlib.Path, help="an earlier build, to run beside the program")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("--node-modules", type=pathlib.Path, default=ROOT, help="where npm installed ifc-lite")
    options = parser.parse_intermixed_args()
    files = {path.name: path for path in options.files or sorted((ROOT / "samples").glob("*.stp"))}
    if CORPUS.is_dir() and not options.files:
        files = {name: CORPUS / path for name, path in PUBLIC.items()}
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options, pathlib.Path(folder))
        for name, path in files.items():
            print(f"{name}, {options.megabytes} MB")
            bench.run_load(Seed(path))
        first = next(iter(files.values()))
        bench.run_extras(first)
        bench.run_measuring(Seed(first))
        if not options.files:
            bench.run_many()
        if CORPUS.is_dir() and not options.files:
            bench.run_archive()
        if options.large:
            bench.check_past_4_gib(files.get("assembly", first))


if __name__ == "__main__":
    main()

"""Wall time and peak memory of shell commands that read one file."""
import itertools
import os
import pathlib
import statistics
import subprocess
import time
from collections.abc import Sequence

Job = tuple[Sequence[str], pathlib.Path]


def wall_time(command: Sequence[str], path: pathlib.Path) -> float:
    """With the file as standard input, and the output thrown away."""
    streams = [(os.POSIX_SPAWN_OPEN, 0, str(path), os.O_RDONLY, 0),
               *((os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2))]
    start = time.perf_counter()
    _, status = os.waitpid(os.posix_spawnp(command[0], list(command), os.environ, file_actions=streams), 0)
    elapsed = time.perf_counter() - start
    if status not in (0, 1 << 8):  # real files may be incomplete
        raise RuntimeError(f"{' '.join(command)} failed on {path}")
    return elapsed


def ratios(base: Job, jobs: Sequence[Job], rounds: int) -> tuple[float, list[list[float]]]:
    """The median time of `base`, and each job's multiples of it, a round at a time. They take turns, so that a
    busy spell of the machine hits them all, and every other round the jobs run in the opposite order."""
    times = [[wall_time(*base), *[wall_time(*job) for job in jobs[::step]][::step]]
             for step in itertools.islice(itertools.cycle([1, -1]), rounds)]
    return (statistics.median(row[0] for row in times),
            [[row[i + 1] / row[0] for row in times] for i in range(len(jobs))])


def cpu_time(command: Sequence[str]) -> float:
    before = os.times()
    subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=False)
    return sum(os.times()[2:4]) - sum(before[2:4])


def time_and_memory(command: Sequence[str], path: pathlib.Path) -> tuple[float, float]:
    """Of one run, in seconds and MiB. GNU time starts it, as a child of Python would count Python's memory."""
    with path.open("rb") as file:
        start = time.perf_counter()
        result = subprocess.run(["time", "-f", "%M", *command], stdin=file, stdout=subprocess.DEVNULL,
                                stderr=subprocess.PIPE, check=False)
    return time.perf_counter() - start, int(result.stderr.split()[-1]) / 1024

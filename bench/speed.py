"""Time a checker on the workloads, beside the CGNS library's cgnscheck or over a range of sizes.

Both run with their default checks. Times are medians of the wall clock, and memory is the peak
resident size. Needs Debian's python3-h5py, cgns-convert, hdf5-tools and time.
"""

import argparse
import statistics
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from workloads import make

RUNS = 5
SLOW_SECONDS = 3  # a run that takes longer is not repeated
# workload: (least speed-up, most memory as a share of the reference's)
TARGETS: dict[str, tuple[float, float | None]] = {
    "small": (1, None),
    "tets": (25, 0.1),
    "tets-shuffled": (45, 0.2),
    "tets-gzip": (15, 0.1),
    "hexes": (25, 0.05),
    "polyhedra": (15, 0.3),
    "curved": (6, 0.3),  # the reference computes no Jacobian
    "zones": (75, 0.2),
    "zones-adf": (5, None),
    "fields": (0.9, None),  # the reference reads no field and computes no volume
}
# A file of LARGE_BYTES or more may be read MOST_READ times.
LARGE_BYTES, MOST_READ = 100_000_000, 1.5


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    times_read: float

    def __str__(self) -> str:
        return f"{self.seconds:.3f} s, {self.megabytes:.0f} MB"


def bytes_read() -> int:
    """What this process and its finished children have asked of Linux."""
    return int(Path("/proc/self/io").read_text().split()[1])


def measure(checker: Path, file: Path) -> Cost:
    seconds: list[float] = []
    peak, before = 0.0, bytes_read()
    while len(seconds) < RUNS and max(seconds, default=0) < SLOW_SECONDS:
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", checker, file], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        seconds.append(time.perf_counter() - start)
        if done.returncode:
            sys.exit(f"{checker} does not pass {file}:\n{done.stderr}")
        peak = max(peak, int(done.stderr.split()[-1]) / 1024)
    return Cost(statistics.median(seconds), peak, (bytes_read() - before) / len(seconds) / file.stat().st_size)


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def header(*cells: str) -> None:
    row(*cells)
    row(*["---"] * len(cells))


def compare(checker: Path, reference: Path, folder: Path, names: list[str]) -> bool:
    """Print the ratios, and say whether all targets are met."""
    header("workload", "cgnscheck", "reference", "speed-up", "memory", "read", "target", "met")
    all_met = True
    for name in names:
        file, (least, share) = make(folder, name), TARGETS[name]
        ours, theirs = measure(checker, file), measure(reference, file)
        speed_up, memory = theirs.seconds / ours.seconds, ours.megabytes / theirs.megabytes
        met = speed_up >= least and (share is None or memory <= share)
        met &= ours.times_read <= MOST_READ or file.stat().st_size < LARGE_BYTES
        target = f"{least}x" + (f", {share}" if share else "")
        row(name, ours, theirs, f"{speed_up:.1f}x", f"{memory:.2f}", f"{ours.times_read:.1f}x", target, "yes" if met else "NO")
        all_met &= met
    return all_met


def scale(checker: Path, folder: Path, names: list[str], scales: list[float]) -> None:
    """Print the cost at each scale, and how much it grows from the first to the last."""
    header("workload", *(f"scale {s:g}" for s in scales), "size grows", "time grows", "memory grows")
    for name in names:
        files = [make(folder, name, s) for s in scales]
        costs = [measure(checker, file) for file in files]
        first, last = ((files[i].stat().st_size, costs[i].seconds, costs[i].megabytes) for i in (0, -1))
        row(name, *costs, *(f"{large / small:.1f}x" for small, large in zip(first, last)))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("checker", type=Path)
    parser.add_argument("folder", type=Path, help="holds, or gets, the workloads: 1.7 GB at scale 1")
    parser.add_argument("--only", nargs="+", choices=TARGETS, default=list(TARGETS), metavar="WORKLOAD")
    parser.add_argument("--reference", type=Path, default=Path("/usr/bin/cgnscheck"))
    parser.add_argument("--scales", nargs="+", type=float, help="time the checker alone, at these multiples of the size")
    args = parser.parse_args()
    if args.scales:
        scale(args.checker.resolve(), args.folder, [name for name in args.only if name != "small"], args.scales)
        return 0
    if not args.reference.exists():
        parser.error(f"{args.reference} is missing; install cgns-convert, or give --reference")
    return 0 if compare(args.checker.resolve(), args.reference, args.folder, args.only) else 1


if __name__ == "__main__":
    sys.exit(main())

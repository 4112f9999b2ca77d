"""Times pellcheck beside its peers in one run and prints Markdown tables. Use `make bench`."""

import argparse
import tempfile
from pathlib import Path

import certify_cases
import chart
import fuzz_cases
import limit_cases
import scan_cases
import tester_cases
from processes import Measurement, measure, peak_bytes

ROOT = Path(__file__).resolve().parents[2]
PELLCHECK = str(ROOT / "target" / "release" / "pellcheck")
MORDELL = "39028039587479"
BACKENDS = ["num-bigint", "ibig", "rug", "schoolbook"]
PARTS = ["targets", "certify", "scan", "vectors", "backends", "limits", "fuzz", "tester"]


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def table(*headings: str) -> None:
    print()
    row(*headings)
    row(*["---"] * len(headings))


def duration(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.3g} ms"


def megabytes(count: int) -> str:
    return f"{count / 1e6:,.0f} MB"


def time_and_memory(measured: Measurement) -> tuple[str, str]:
    return duration(measured.seconds), megabytes(measured.peak_bytes)


def targets(scratch: Path) -> None:
    script = scratch / "baseline.gp"
    # gp exits 0 after an error, so only the right answer may lead to this code.
    script.write_text(f"d = {MORDELL}; if(imag(quadunit(4*d))%d == 0, quit(7))\n")
    baseline = measure(["gp", "-q", "-f", "-s", "100M", str(script)], code=7)
    known = ["mordell", "aac", *map(str, sorted((ROOT / "certificates" / "known").iterdir()))]
    cases = [
        ("`verify mordell`", ["verify", "mordell"], 1 / 25, 1 / 100),
        (f"`unit {MORDELL} --backends rug`", ["unit", MORDELL, "--backends", "rug"], 0.7, 0.4),
        (f"`verify`, all {len(known)} certificates", ["verify", *known], 0.5, None),
        ("`verify --thorough mordell`", ["verify", "--thorough", "mordell"], 25, None),
    ]
    table("Command", "Time", "Peak memory", "Ratio to gp", "Target", "Aim")
    row("gp: `imag(quadunit(4*d))%d`", *time_and_memory(baseline), "1", "", "")
    for name, arguments, *bounds in cases:
        measured = measure([PELLCHECK, *arguments])
        ratio = measured.seconds / baseline.seconds
        verdicts = [f"{b:g}, {verdict(ratio <= b)}" if b else "" for b in bounds]
        row(name, *time_and_memory(measured), f"{ratio:.3g}", *verdicts)


def certify() -> None:
    cases = certify_cases.measure(Path(PELLCHECK))
    table(
        "D near", "`certify`", "Peak memory", f"PARI {cases[0].pari_version}", "Speed-up", "Target"
    )
    for case in cases:
        row(
            f"10^{case.exponent}",
            duration(case.seconds),
            megabytes(case.peak_bytes),
            duration(case.pari_seconds),
            f"{case.speedup:.1f}",
            f"{case.target:g}, {verdict(case.met)}",
        )


def verdict(is_met: bool) -> str:
    return "met" if is_met else "missed"


def scan(scratch: Path, baseline: Path) -> None:
    peer = scan_cases.choose_peer(baseline, scratch)
    program = [PELLCHECK, "scan", "--certificates", str(scratch)]
    table("d", "`scan`, for each", peer.name, "Speed-up", "Target", "Aim", "Two cores", "Target")
    for window in scan_cases.WINDOWS:
        case = scan_cases.measure(program, window, peer)
        speedup = case.peer_seconds / case.seconds
        bounds = [f"{b:g}, {verdict(speedup >= b)}" if peer.program else "" for b in (2.5, 5)]
        times = [f"{1e6 * seconds:,.2f} µs" for seconds in (case.seconds, case.peer_seconds)]
        cores = [f"{case.two_cores:.2f}", f"1.8, {verdict(case.two_cores >= 1.8)}"]
        row(window.name, *times, f"{speedup:,.1f}", *bounds, *cores)
    peak = scan_cases.peak_at_the_limit(program)
    print(f"\nPeak memory at the limit: {megabytes(peak)}; target 200 MB, {verdict(peak < 2e8)}.")

    table("Range", "How many", "For each", "Core-days")
    for kind, end in scan_cases.OPEN_RANGES:
        count, seconds = scan_cases.cost_below(program, kind, end)
        cells = [f"{count:.3g}", f"{1e6 * seconds / count:.2f} µs", f"{seconds / 86400:,.0f}"]
        row(f"`scan 2 {end} --kind {kind}`", *cells)


def vectors(scratch: Path, commit: str) -> None:
    arguments = ["scan", "--certificates", str(scratch)]
    names = scan_cases.vector_sets([PELLCHECK, *arguments])
    earlier = {name: str(scan_cases.build_earlier(ROOT, commit, name)) for name in names}
    table("d", "Instructions", "`scan`, for each", f"Speed over {commit}'s", "Target", "Aim")
    for name in names:
        programs = [[PELLCHECK, *arguments, "--vectors", name], [earlier[name], *arguments]]
        for window in scan_cases.WINDOWS:
            seconds, gain = scan_cases.beside(programs, window, name)
            bounds = [f"{bound:g}, {verdict(gain >= bound)}" for bound in (1.5, 2)]
            row(window.name, name, f"{1e6 * seconds:.2f} µs", f"{gain:.2f}", *bounds)


def backends(picture: Path) -> None:
    # Schoolbook alone would need minutes for the Mordell prime's unit.
    jobs = {
        "verify mordell (small numbers)": (["verify", "mordell"], BACKENDS),
        f"unit {MORDELL} (1.88 million digits)": (["unit", MORDELL], BACKENDS[:3]),
    }
    panels = {
        job: {name: measure([PELLCHECK, *arguments, "--backends", name]).seconds for name in names}
        for job, (arguments, names) in jobs.items()
    }
    table("One backend alone", *BACKENDS)
    for job, seconds in panels.items():
        row(job, *[duration(seconds[name]) if name in seconds else "" for name in BACKENDS])
    chart.draw(picture, panels)


def limits(scratch: Path) -> None:
    verify = ["prlimit", "--as=1000000000", PELLCHECK, "verify"]
    file = scratch / "certificate.yaml"
    table("Certificate", "Exit code", "Time", "Peak memory")
    for code, cases in [(0, limit_cases.within_the_limits()), (2, limit_cases.past_the_limits())]:
        for name, text in cases.items():
            file.write_text(text)
            row(name, str(code), *time_and_memory(measure([*verify, str(file)], code)))
    endless = ["sh", "-c", 'yes | "$@" -', "sh", *verify]
    row("an endless standard input", "2", *time_and_memory(measure(endless, 2)))


def fuzz(scratch: Path) -> None:
    table("Fuzz target", "Runs a second", "Target")
    for name, target in fuzz_cases.targets(scratch):
        rate = fuzz_cases.runs_a_second(target, PELLCHECK, scratch)
        row(name, f"{rate:,.0f}", f"10,000, {verdict(rate >= 10_000)}")


def tester(scratch: Path, commit: str) -> None:
    now, earlier = tester_cases.builds(ROOT, commit)
    table("On one core", "Cases a second", commit, "Speed-up")
    for (name, rate), (_, old) in zip(now.rates(), earlier.rates(), strict=True):
        row(name, f"{rate:,.0f}", f"{old:,.0f}", f"{rate / old:.2f}")
    row("a quickcheck property, u128", f"{now.rate('quickcheck', 'u128'):,.0f}", "", "")

    files = {"`vectors`, 200,000 tiny stanzas": ("vectors", tester_cases.tiny_vectors(scratch))}
    for operation, file in sorted(tester_cases.long_cases(earlier, scratch).items()):
        files[f"`replay`, long `{operation}`"] = ("replay", file)
    table("On ibig", "Time", commit, "Speed-up")
    for name, job in files.items():
        seconds, old = now.seconds(*job), earlier.seconds(*job)
        row(name, duration(seconds), duration(old), f"{old / seconds:.2f}")
    peak = peak_bytes([str(now.program), "stress", "--backends=ibig", "--seconds=20"], 0)
    print(f"\nPeak memory of `stress`: {megabytes(peak)}; target 200 MB, {verdict(peak < 2e8)}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=PARTS, help="may be repeated")
    parser.add_argument("--chart", type=Path, default=ROOT / "target" / "backends.png")
    baseline = ROOT.parent / "shared" / "baseline" / "scan.c"
    parser.add_argument("--scan-baseline", type=Path, default=baseline, help="else PARI is used")
    parser.add_argument("--against", default="5009029", help="the commit for `vectors`")
    parser.add_argument("--tester-against", default="c2fd6d9", help="the commit for `tester`")
    options = parser.parse_args()
    parts = options.only or PARTS
    with tempfile.TemporaryDirectory() as folder:
        if "targets" in parts:
            targets(Path(folder))
        if "certify" in parts:
            certify()
        if "scan" in parts:
            scan(Path(folder), options.scan_baseline)
        if "vectors" in parts:
            vectors(Path(folder), options.against)
        if "backends" in parts:
            backends(options.chart)
        if "limits" in parts:
            limits(Path(folder))
        if "fuzz" in parts:
            fuzz(Path(folder))
        if "tester" in parts:
            tester(Path(folder), options.tester_against)


if __name__ == "__main__":
    main()
